import { isObject } from '../../model/json.js'
import { parsePointer } from '../../model/pointer.js'
import { templateVariables } from '../../model/template.js'
import { percentDecode } from '../../model/url.js'
import type { SchemaNode } from '../../schema/registry.js'
import { SchemaView } from '../../schema/view.js'

export interface Variable {
  /** As it stands in the template. */
  name: string
  required: boolean
  /** Where in the instance its value may be, best first. */
  paths: string[][]
}

export interface Href {
  /** Plain RFC 6570. */
  template: string
  variables: Variable[]
}

/** Rewrites draft 04's `{(any name)}` and `{$}`, and tells where each variable gets its value. */
export function parseHref(href: string, node: SchemaNode, instance: SchemaView): Href {
  const paths = new Map<string, string[][]>()
  const names = new Map<string, string>()
  const rename = (written: string, meaning: Pick<Variable, 'name' | 'paths'>) => {
    let name = names.get(written)
    if (name === undefined) {
      name = encodeURIComponent(meaning.name).replace(
        /[!'()*]/g,
        (sign) => `%${sign.charCodeAt(0).toString(16)}`,
      )
      while (paths.has(name)) name += '_'
      names.set(written, name)
      paths.set(name, meaning.paths)
    }
    return name
  }
  const template = href.replace(/\{[^{}]*\}/g, (expression) =>
    expression.replace(/\(((?:[^)]|\)\))*)\)|\$(?=[*,:}])/g, (written, escaped?: string) => {
      if (escaped === undefined) return rename(written, { name: 'self', paths: [[]] })
      const name = percentDecode(escaped.replaceAll('))', ')'))
      const meaning = name.includes('#/')
        ? definedAt(name, node, instance)
        : { name: name || 'empty', paths: [[name]] }
      return rename(written, meaning)
    }),
  )
  const variables = templateVariables(template).map((variable) => {
    const key = percentDecode(variable.name)
    return {
      ...variable,
      paths: paths.get(variable.name) ?? [
        [key],
        [variable.name],
        ...(key.includes('.') ? [key.split('.')] : []),
      ],
    }
  })
  return { template, variables }
}

/** A variable that points at a definition takes the property which that definition describes. */
function definedAt(reference: string, node: SchemaNode, instance: SchemaView) {
  const { registry } = instance
  const found = registry.resolve(reference, node)
  const definition = found && SchemaView.of(registry, [found])
  // An identity is often any of several definitions: an id, or a name.
  const meanings = new Set(
    [definition ?? [], definition?.alternatives() ?? []].flat().flatMap(({ nodes }) => nodes),
  )
  const last = lastKey(reference)
  const names = [last, ...[...meanings].map(({ pointer }) => lastKey(pointer))]

  const describes = (view: SchemaView, outer: string[]) => {
    const keys = [...meanings].flatMap((meaning) => {
      const all = propertiesOf(view).filter((key) =>
        view.member(key, false)?.nodes.includes(meaning),
      )
      // Several properties may share a definition, as `id` and `owner_id` share a UUID.
      const named = all.filter((key) => names.includes(key))
      return named.length > 0 ? named : all.includes('id') ? ['id'] : all
    })
    return [...new Set(keys)].map((key) => [...outer, key])
  }
  const own = describes(instance, [])
  if (own[0]) return { name: own[0][0] as string, paths: own }

  const guesses = last === 'identity' ? [last, 'id', 'name'] : [last]
  const ownerReference = reference.replace(/\/(definitions|\$defs|properties)\/[^/]*$/, '')
  const owner = registry.resolve(ownerReference, node)
  const isAnothers =
    owner && owner.pointer !== '' && !instance.nodes.includes(owner) && 'properties' in owner.json
  if (!isAnothers) return { name: last, paths: guesses.map((key) => [key]) }

  const prefix = lastKey(ownerReference)
  const nested = propertiesOf(instance).flatMap((key) => {
    const member = instance.member(key, false)
    return member ? describes(member, [key]) : []
  })
  const isTaken = last === 'identity' || propertiesOf(instance).includes(last)
  return {
    name: isTaken ? `${prefix}_${last}` : last,
    paths: [...nested, ...guesses.flatMap((key) => [[`${prefix}_${key}`], [prefix, key]])],
  }
}

function propertiesOf({ keywords: { properties } }: SchemaView): string[] {
  return isObject(properties) ? Object.keys(properties) : []
}

function lastKey(pointer: string): string {
  return parsePointer(`/${pointer}`).at(-1) ?? ''
}
