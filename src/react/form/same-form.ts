import { isEqual } from '../../model/equal.js'
import type { Field } from '../../model/field.js'
import type { Form } from '../../model/form.js'
import { toList } from '../../model/json.js'
import { withoutQuery } from '../../model/url.js'

const NESTED = ['fields', 'item', 'variants']
// The fields of a recursive schema never end.
const DEEPEST = 6

/** Stays the same for as long as a form does the same thing to the same record. */
export function identify({ name, role, target, resource }: Form): string {
  // All the pages of a list carry the same form.
  const owner = role === 'create' || role === 'search' ? '' : resource?.url
  return [name, role, withoutQuery(target), owner].join(' ')
}

/** True if two forms were read from one response, however well each is described. */
export function isSameVersion(a: Form, b: Form): boolean {
  const [first, second] = [a, b].map((form) => form.resource?.response ?? form.resource ?? form)
  return first === second
}

/** True for a mere copy, as an application makes by adapting a form while it renders. */
export function isCopy(a: Form, b: Form): boolean {
  return a === b || (a.resource === b.resource && areSame(a.fields, b.fields, 0))
}

function areSame(a: Field[], b: Field[], depth: number): boolean {
  const isSame = (one: Field, other: Field) =>
    (Object.keys({ ...one, ...other }) as (keyof Field)[]).every((key) =>
      NESTED.includes(key)
        ? areSame(toList(one[key]) as Field[], toList(other[key]) as Field[], depth + 1)
        : isEqual(one[key], other[key]),
    )
  return (
    a.length === b.length &&
    a.every(
      (field, index) => field === b[index] || (depth < DEEPEST && isSame(field, b[index] as Field)),
    )
  )
}
