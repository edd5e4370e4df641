import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import { ValidationError } from '../../model/errors/validation-error.js'
import type { Form } from '../../model/form.js'
import { getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import type { Source, WritePart, Writer } from '../../model/reading.js'
import { pathOf, resolveUrl } from '../../model/url.js'
import { findTotal } from '../guesses/paging.js'
import { MEDIA_TYPE, toLinkage, type Shape } from './envelope.js'
import { hrefOf } from './links.js'
import { idOf, isIdentifier, keyOf, relationshipsOf, typeOf, type Relationship } from './members.js'

/** True for a relationship's own document, which says what is linked and holds no record. */
export function isLinkageDocument({ data, links }: JsonObject, url: string): boolean {
  const isBare = toList(data).every((node) => isObject(node) && isIdentifier(node))
  const isAtLink = /\/relationships\/[^/]+$/.test(pathOf(url))
  return data !== undefined && isBare && (isAtLink || !!getOwn(links, 'related'))
}

/** Writes to a relationship's own URL change what it links to, and never a record. */
export function linkageWriter({ data }: JsonObject, url: string): Writer {
  const identify = (values: unknown, type = typeOf(values) ?? typeOf(toList(data)[0])) => {
    const id = idOf(values)
    if (id === undefined || type === undefined) {
      const message = 'A relationship links to a record by its "type" and "id"'
      throw new ValidationError(url, [{ pointer: id === undefined ? '/id' : '/type', message }])
    }
    return { type, id }
  }
  return {
    contentType: MEDIA_TYPE,
    update: 'PATCH',
    wrap(values, method) {
      if (!Array.isArray(data)) return { data: values.id === null ? null : identify(values) }
      if (method === 'POST') return { data: [identify(values)] }
      const reason = 'it is a list of links; add to it with create, or save the record that has it'
      throw new HypermediaError(`${url} cannot be saved: ${reason}`, url)
    },
    unlink: (member) => ({ data: [identify(member.data, member.types[0])] }),
  }
}

/** Linkage that is only one page of more cannot be replaced, but it can be added to and taken from. */
export function divideLinkage(
  values: JsonObject,
  form: Form,
  shape: Shape & { current: JsonObject },
  source: Source,
): WritePart[] | undefined {
  const paged = relationshipsOf(shape.current).filter(
    (its) => isPaged(its) && getOwn(values, its.name) !== undefined,
  )
  if (paged.length === 0 || form.method === 'POST') return undefined
  const parts = paged.flatMap((its) => changesTo(its, values[its.name], shape, source))
  const others = Object.entries(values).filter(([name]) => !paged.some((its) => its.name === name))
  const payload = form.wrap?.(Object.fromEntries(others))
  const { attributes, relationships } = getOwn(payload, 'data') as JsonObject
  const isNeeded = parts.length === 0 || relationships || Object.keys(attributes ?? {}).length > 0
  return isNeeded ? [{ payload }, ...parts] : parts
}

function isPaged({ links, meta, identifiers }: Relationship): boolean {
  const total = isObject(meta) ? findTotal(meta) : undefined
  const hasOtherPages = ['next', 'prev'].some((rel) => hrefOf(getOwn(links, rel)))
  return !!identifiers && (hasOtherPages || (total ?? 0) > identifiers.length)
}

function changesTo(
  { name, links, identifiers = [] }: Relationship,
  value: unknown,
  shape: Shape,
  source: Source,
): WritePart[] {
  const wanted = toList(toLinkage(name, value, shape)) as JsonObject[]
  const without = (list: JsonObject[], others: JsonObject[]) =>
    list.filter((one) => !others.some((other) => keyOf(other) === keyOf(one)))
  const changes = [
    { method: 'POST', data: without(wanted, identifiers) },
    { method: 'DELETE', data: without(identifiers, wanted) },
  ].filter(({ data }) => data.length > 0)

  const self = hrefOf(getOwn(links, 'self'))
  // To take out all that is shown may mean just those, or the rest too.
  const isUnclear =
    identifiers.length > 0 && without(identifiers, wanted).length === identifiers.length
  if (isUnclear || (changes.length > 0 && self === undefined)) {
    const reason = isUnclear ? 'so it cannot be replaced' : 'and it has no link to change it by'
    const message = `Only a part of "${name}" is loaded, ${reason}`
    throw new ValidationError(source.url, [{ pointer: toPointer([name]), message }])
  }
  const target = resolveUrl(self ?? '', source.url)
  return changes.map(({ method, data }) => ({ method, target, payload: { data } }))
}
