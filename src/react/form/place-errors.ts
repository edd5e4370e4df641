import type { FieldError } from '../../model/errors/validation-error.js'
import { humanize } from '../../model/humanize.js'
import type { FieldNode } from './nodes/field-node.js'

export interface PlacedErrors {
  placed: Map<FieldNode, string>
  /** Those that no input can show. Each names its subject. */
  unplaced: FieldError[]
}

/** Gives each error to the field that it concerns, or else to the nearest one around that. */
export function placeErrors(roots: FieldNode[], errors: FieldError[]): PlacedErrors {
  const result: PlacedErrors = { placed: new Map(), unplaced: [] }
  if (errors.length === 0) return result
  const shown = roots.flatMap((root) => root.all()).filter(({ field }) => field.kind !== 'hidden')
  const exact = new Map(shown.map((node) => [node.pointer, node]))
  const loose = new Map(shown.map((node) => [loosely(node.path.join('/')), node]))
  // `order[title]` is reported as `/title` by a server that reads it as nested.
  const byLastWord = (pointer: string) => {
    const matches = roots.filter(({ field }) => field.name.endsWith(`[${pointer.slice(1)}]`))
    return matches.length === 1 ? exact.get(matches[0]?.pointer ?? '') : undefined
  }

  for (const error of errors) {
    let node: FieldNode | undefined
    for (let at = error.pointer; at && !node; at = at.slice(0, Math.max(at.lastIndexOf('/'), 0))) {
      node = exact.get(at) ?? loose.get(loosely(at)) ?? byLastWord(at)
    }
    if (!node)
      result.unplaced.push({
        ...error,
        message: withSubject(error.pointer && humanize(error.pointer), error.message),
      })
    else if (!result.placed.get(node)?.includes(error.message))
      result.placed.set(node, [result.placed.get(node), error.message].filter(Boolean).join(' '))
  }
  return result
}

/** The errors of the fields that a form leaves out. Each names its subject. */
export function errorsOutside(roots: FieldNode[], shown: string[] | undefined): string[] {
  const outside = shown ? roots.filter(({ field }) => !shown.includes(field.name)) : []
  return outside.flatMap((root) =>
    root
      .all()
      .flatMap(({ field, error }) =>
        error ? withSubject(root.field.label, withSubject(field.label, error)) : [],
      ),
  )
}

/** Servers spell one name in several ways: `first_name` and `FirstName`, `a[b]` and `a.b`. */
function loosely(path: string): string {
  return path
    .toLowerCase()
    .replace(/[_-]/g, '')
    .split(/[/.[\]]+/)
    .filter(Boolean)
    .join('/')
}

function withSubject(subject: string, message: string): string {
  return message.toLowerCase().includes(subject.toLowerCase()) ? message : `${subject}: ${message}`
}
