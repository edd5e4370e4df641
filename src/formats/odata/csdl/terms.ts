import { humanize } from '../../../model/humanize.js'
import { asString, getOwn, toList } from '../../../model/json.js'
import type { Property, Terms } from './types.js'

type Operation = 'Insert' | 'Update' | 'Delete' | 'Filter' | 'Sort' | 'Search' | 'Count' | 'Expand'

export function labelOf({ name, terms }: { name: string; terms: Terms }): string {
  const label = asString(terms['Common.Label'])
  // A key such as `{i18n>Title}` is one that the server has failed to translate.
  return label && !label.startsWith('{') ? label : humanize(name)
}

/** What the Capabilities vocabulary says of an operation. `undefined` if it says nothing. */
export function verdictOn(terms: Terms, operation: Operation): boolean | undefined {
  const restrictions = terms[`Capabilities.${operation}Restrictions`]
  const verdict = getOwn(restrictions, `${operation.replace(/e$/, '')}able`)
  return typeof verdict === 'boolean' ? verdict : undefined
}

export function allows(terms: Terms, operation: Operation): boolean {
  const isWrite = ['Insert', 'Update', 'Delete'].includes(operation)
  return verdictOn(terms, operation) ?? !(isWrite && isReadOnly(terms))
}

/** The names in one of a restriction's lists, such as `NonSortableProperties`. */
export function listedIn(terms: Terms, operation: Operation, ...lists: string[]): string[] {
  return lists
    .flatMap((list) => toList(getOwn(terms[`Capabilities.${operation}Restrictions`], list)))
    .map((path) => String(typeof path === 'string' ? path : Object.values(path ?? {})[0]))
}

/** True for a property whose value is the server's to give. */
export function isComputed({ terms }: Property): boolean {
  return terms['Core.Computed'] === true || isReadOnly(terms) || controlOf(terms) === 'ReadOnly'
}

export function isMandatory({ terms }: Property): boolean {
  return controlOf(terms) === 'Mandatory'
}

export function isWriteOnly({ terms }: Property): boolean {
  return enumOf(terms['Core.Permissions']) === 'Write'
}

function isReadOnly(terms: Terms): boolean {
  const permissions = enumOf(terms['Core.Permissions'])
  return permissions !== undefined && !permissions.includes('Write')
}

function controlOf(terms: Terms): string | undefined {
  return enumOf(terms['Common.FieldControl'])
}

/** Early writers of CSDL JSON wrap a member of an enumeration, and qualify it. */
function enumOf(value: unknown): string | undefined {
  return asString(getOwn(value, '$EnumMember') ?? value)?.replace(/\S*\//g, '')
}
