import { createField, type FieldInit } from '../../model/field.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import { inferOpenField } from '../guesses/infer-fields.js'
import type { Relation, Shape } from './envelope.js'
import { isUniform, membersOf, relationshipsOf } from './members.js'
import type { Scope } from './scope.js'

/** Fields for the attributes and relationships of `records`, in the kinds that `samples` show. */
export function fieldsFor(
  records: JsonObject[],
  samples: JsonObject[],
  { relations }: Shape,
  scope: Scope,
): FieldInit[] {
  const names = new Set(records.flatMap((node) => membersOf(node.attributes).map(([name]) => name)))
  names.delete('id')
  const attributes = [...names].map((name) =>
    inferOpenField(
      name,
      samples.map((node) => getOwn(node.attributes, name)),
      scope.source.settings,
    ),
  )

  // Without its linkage, a field would show a relationship as empty and then overwrite it.
  const linked = records.flatMap(relationshipsOf).filter(({ identifiers }) => identifiers)
  const mixed = linked.filter(({ identifiers = [] }) => !isUniform(identifiers))
  const relationships = [...new Set(linked.map(({ name }) => name))].map((name) => {
    const relation = relations.get(name)
    const isMixed = mixed.some((its) => its.name === name)
    return relationField(name, isMixed ? { ...relation, type: undefined } : relation, scope)
  })
  return [...attributes, ...relationships]
}

/** A picker if the type's collection is known, else an input for ids, or for whole identifiers. */
export function relationField(
  name: string,
  { type, isMany }: Partial<Relation> = {},
  { collections }: Scope,
): FieldInit {
  if (!type) {
    const help = `${isMany ? 'A list of' : 'As'} { "type": "…", "id": "…" }`
    return { name, kind: 'json', nullable: !isMany, help }
  }
  const href = collections?.likely(type)
  if (href === undefined) {
    const item = createField({ name, label: 'ID' })
    return isMany ? { name, kind: 'array', item } : { name, nullable: true, help: 'Its ID' }
  }
  const optionsSource = { href, valueKey: 'id' }
  return { name, kind: 'relation', multiple: isMany, nullable: !isMany, optionsSource }
}
