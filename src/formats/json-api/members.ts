import { withDecimalsOf } from '../../model/exact-number.js'
import { asString, getOwn, isObject, setOwn, toList, type JsonObject } from '../../model/json.js'

export interface Relationship {
  name: string
  links: unknown
  meta: unknown
  /** Absent if the server sent no linkage, which is not the same as an empty one. */
  identifiers: JsonObject[] | undefined
  isMany: boolean
}

/** An object's members, less the `@` ones that the specification says to ignore. */
export function membersOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value).filter(([name]) => !name.startsWith('@')) : []
}

export function typeOf(node: unknown): string | undefined {
  return asString(getOwn(node, 'type'))
}

/** Ids must be strings, and some servers send numbers. */
export function idOf(node: unknown): string | undefined {
  const id = getOwn(node, 'id')
  return typeof id === 'number' || typeof id === 'bigint' ? String(id) : asString(id)
}

export function keyOf(node: JsonObject): string {
  return `${typeOf(node)} ${idOf(node) ?? `lid ${asString(node.lid)}`}`
}

export function isIdentifier(node: JsonObject): boolean {
  return !node.attributes && !node.relationships
}

export function relationshipsOf(node: JsonObject): Relationship[] {
  return membersOf(node.relationships).map(([name, value]) => {
    const linkage = getOwn(value, 'data')
    return {
      name,
      links: getOwn(value, 'links'),
      meta: getOwn(value, 'meta'),
      identifiers: linkage === undefined ? undefined : toList(linkage).filter(isObject),
      isMany: Array.isArray(linkage),
    }
  })
}

/** True if ids alone say which resources these are. */
export function isUniform(identifiers: JsonObject[]): boolean {
  return identifiers.every(
    (identifier) => idOf(identifier) !== undefined && identifier.type === identifiers[0]?.type,
  )
}

/** The id, the attributes, and each relationship as its ids. The three share one namespace. */
export function dataOf(node: JsonObject): JsonObject {
  const id = idOf(node)
  const data: JsonObject = id === undefined ? {} : { id }
  for (const [name, value] of membersOf(node.attributes)) {
    if (name !== 'id' || id === undefined) setOwn(data, name, value)
  }
  for (const { name, identifiers, isMany } of relationshipsOf(node)) {
    if (!identifiers || Object.hasOwn(data, name)) continue
    const values = isUniform(identifiers) ? identifiers.map(idOf) : identifiers
    setOwn(data, name, isMany ? values : (values[0] ?? null))
  }
  return withDecimalsOf(data, node.attributes)
}
