import { isEqual } from '../model/equal.js'
import { createField, type Field } from '../model/field.js'
import type { Conditions } from './conditions.js'
import type { SchemaView } from './view.js'

/** Builds the field of a property. */
type Build = (name: string, view: SchemaView, required: boolean) => Field

// These may hold themselves.
const NESTED = ['fields', 'item', 'variants']

/** An object's own fields and those that its conditions may add, each knowing when it applies. */
export function withConditions(own: Field[], conditions: Conditions, build: Build): Field[] {
  const fields = new Map(own.map((field) => [field.name, field]))
  const isRequired = new Set(own.filter(({ required }) => required).map(({ name }) => name))

  for (const [name, offered] of conditions.properties) {
    const plain = conditions.base.member(name, false)
    if (offered?.allowsNothing && !fields.has(name)) continue
    const isOwn = fields.has(name)
    const field = fields.get(name) ?? dormant(name, offered, build)
    const states = [false, true].map(() => new Map<SchemaView | undefined, Partial<Field>>())

    field.when = (values) => {
      const { view, required, excluded } = conditions.demandsOn(values)
      const narrowed = view.member(name, false)
      const isNamed = required.has(name) || Object.hasOwn(view.keywords.properties ?? {}, name)
      if (excluded.has(name) || narrowed?.allowsNothing || !(isOwn || isNamed)) return undefined
      // Held to the case that it chose, a trigger could not choose another.
      const member = isOwn && conditions.triggers.has(name) ? plain : narrowed
      const isDemanded = isRequired.has(name) || required.has(name)
      const known = states[Number(isDemanded)] as (typeof states)[number]
      if (!known.has(member)) {
        const isRefined = member && !(isOwn && member === plain)
        const refined = isRefined && differences(field, build(name, member, isDemanded), isOwn)
        known.set(member, { ...refined, required: isDemanded })
      }
      return known.get(member)
    }
    field.isRuledOut = (values) => {
      const { view, excluded } = conditions.demandsOn(values)
      const isClosed = view.keywords.unevaluatedProperties === false
      return isClosed || excluded.has(name) || !!view.member(name, false)?.allowsNothing
    }
    fields.set(name, field)
  }
  // Left as `''`, a cleared trigger would still be there.
  for (const name of conditions.triggers) {
    const field = fields.get(name)
    if (field && !field.required) field.blank = false
  }
  return [...fields.values()]
}

/** A field that only a branch has. Until that applies, it asks for nothing and sends nothing. */
function dormant(name: string, view: SchemaView | undefined, build: Build): Field {
  const field = view ? build(name, view, false) : createField({ name, untyped: true })
  delete field.value
  return field
}

/** Only what a branch changes, so that what a format or an application changed stays. */
function differences(field: Field, refined: Field, isOwn: boolean): Partial<Field> {
  // A hidden input could not be given the one value that the branch allows.
  if (isOwn && refined.kind === 'hidden' && field.kind !== 'hidden') return {}
  const keys = Object.keys({ ...field, ...refined }) as (keyof Field)[]
  const changed = keys.filter((key) => {
    if (key === 'when' || key === 'isRuledOut' || key === 'blank') return false
    return NESTED.includes(key) ? field[key] !== refined[key] : !isEqual(field[key], refined[key])
  })
  return Object.fromEntries(changed.map((key) => [key, refined[key]]))
}
