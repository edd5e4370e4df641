import { asString, getOwn, toList } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import type { Problem } from '../../model/reading.js'
import { plainPathOf } from './urls/root.js'
import { splitOutside } from './urls/syntax.js'

/** An error and its details. Each goes to the property that its `target` names. */
export function readError(error: unknown, url: string): Problem {
  const all = [error, ...toList(getOwn(error, 'details'))].flatMap((its) => {
    const message = asString(getOwn(its, 'message')) ?? asString(getOwn(its, 'code'))
    return message
      ? { pointer: pointerTo(asString(getOwn(its, 'target')) ?? '', url), message }
      : []
  })
  const general = all.filter(({ pointer }) => pointer === '').map(({ message }) => message)
  const placed = all.filter(({ pointer }) => pointer !== '')
  return {
    message: asString([...new Set(general)].join(' ')) ?? all[0]?.message,
    fieldErrors: [...new Map(placed.map((its) => [its.pointer + its.message, its])).values()],
  }
}

/** A target is a path, which may start at the entity's own address: `Books(1)/Address/City`. */
function pointerTo(target: string, url: string): string {
  const segments = splitOutside(target, '/')
  const written = plainPathOf(url).split(/[/(]/)
  // Any other key is that of a related entity, whose properties are not this one's.
  const own = segments.map((its) => written.includes(/^(\w+)\(/.exec(its)?.[1] ?? '/'))
  const path = segments
    .slice(own.lastIndexOf(true) + 1)
    .map((its) => its.replace(/[(@].*/s, ''))
    .join('/')
  // A query option, such as `$filter`, is no property.
  return path.startsWith('$') ? '' : toPointer(path.split(/[/.[\]]/).filter(Boolean))
}
