import type { JsonObject } from '../../../model/json.js'
import { percentDecode } from '../../../model/url.js'
import type { Located } from './files.js'

// OpenAPI allows no query in a key of `paths`, and documents have one all the same.

export interface PathKey {
  /** Without its query or the patterns of its variables. */
  path: string
  query: KeyParameter[]
}

/** A part of a key's query: `force=true`, `id={bookId}`, or a name in `{?page,size}`. */
export interface KeyParameter {
  name: string
  /** The value that it always has. */
  fixed?: string
  /** What the parameter may be declared as. */
  variable?: string
  required: boolean
}

const EXPANSION = /\{[?&]([^{}]*)\}/g

/** `undefined` for a key that is no path, or that could leave the base. */
export function readPathKey(key: string): PathKey | undefined {
  if (/^(\/[\w{}-]+)*\/?$/.test(key)) return { path: key, query: [] }
  const plain = `/${key}`.replace(/\{([\w.-]+):(?:[^{}]|\{[^{}]*\})*\}/g, '{$1}')
  const path = plain.replace(/\{?[?#].*/s, '')
  const leaves = /:\/\/|[\\\t\n\r]|\/(\.|%2e){2}(\/|$)/i.test(path)
  if (key.startsWith('x-') || leaves) return undefined
  const query = plain.slice(path.length).replace(/\{?#.*/s, '')
  return { path: path.replace(/^\/+/, '/'), query: parametersIn(query) }
}

function parametersIn(query: string): KeyParameter[] {
  const pairs = query.replace(EXPANSION, '').split(/[?&]/).filter(Boolean)
  const listed = [...query.matchAll(EXPANSION)].flatMap(
    ([, list = '']) => list.match(/[^,*\s]+/g) ?? [],
  )
  return [
    ...pairs.map((pair) => {
      const [name = '', value = ''] = pair.split(/=(.*)/s).map(percentDecode)
      const variable = /\{(.+)\}/.exec(value || name)?.[1]
      return variable === undefined
        ? { name, fixed: value, required: true }
        : { name: value ? name : variable, variable, required: true }
    }),
    ...listed.map(percentDecode).map((name) => ({ name, variable: name, required: false })),
  ]
}

/** An operation's parameters with those of its key. Without them, it would do something else. */
export function withKeyQuery(
  declared: Located[],
  query: KeyParameter[],
  file: Located['file'],
): Located[] {
  const find = (place: string, name?: string) =>
    declared.find(({ json }) => json.in === place && json.name === name)
  const added = query.flatMap(({ name, fixed, variable, required }): Located | [] => {
    if (fixed === undefined && find('query', name)) return []
    const told = find('path', variable)
    const own: JsonObject = fixed === undefined ? { ...told?.json } : { schema: { enum: [fixed] } }
    return { json: { ...own, name, in: 'query', required }, file: told?.file ?? file }
  })
  const replaced = added.map(({ json }) => find('query', String(json.name)))
  return [...declared.filter((its) => !replaced.includes(its)), ...added]
}
