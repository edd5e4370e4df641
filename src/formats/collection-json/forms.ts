import type { FieldInit } from '../../model/field.js'
import type { FormInit } from '../../model/form.js'
import { asString, getOwn, isObject, isTrue, toList, type JsonObject } from '../../model/json.js'
import type { Source, Writer } from '../../model/reading.js'
import { withoutQuery } from '../../model/url.js'
import { inferField } from '../guesses/infer-fields.js'
import { anchored, fromInputType } from '../http/input-kinds.js'
import { toText } from '../http/to-text.js'
import { entriesOf, exactly, toTemplate, valueOf, type Entries } from './entries.js'
import { readLinks, relsOf } from './links.js'

const MEDIA_TYPE = 'application/vnd.collection+json'
const SAMPLE_SIZE = 50

export function queryForms(queries: unknown, source: Source): FormInit[] {
  return toList(queries).flatMap((query, index) => {
    if (!isObject(query) || typeof query.href !== 'string') return []
    const rels = relsOf(query)
    return {
      name: asString(query.name) ?? rels[0] ?? `query-${index + 1}`,
      rel: rels[0],
      aliases: rels,
      title: asString(query.prompt),
      method: 'GET',
      target: query.href,
      contentType: 'application/x-www-form-urlencoded',
      fields: [...entriesOf(query)].map(([name, group]) => blankField(name, group, [], source)),
    }
  })
}

/** The template, posted to the collection. Its items show which kind of value each field takes. */
export function createForms(collection: JsonObject, template: unknown, source: Source): FormInit[] {
  if (!isObject(template)) return []
  const entries = entriesOf(template)
  const siblings = toList(collection.items).slice(0, SAMPLE_SIZE).map(entriesOf)
  const samples = (name: string) =>
    siblings.flatMap((sibling) => (sibling.has(name) ? [valueOf(sibling.get(name) ?? [])] : []))
  return [
    {
      name: 'create',
      aliases: ['template'],
      role: 'create',
      title: asString(template.prompt),
      method: 'POST',
      target: asString(collection.href) ?? withoutQuery(source.url),
      contentType: MEDIA_TYPE,
      fields: [...entries].map(([name, group]) => blankField(name, group, samples(name), source)),
      wrap: (values) => toTemplate(values, source, { template: entries }),
    },
  ]
}

/** A collection that has a template lets its items be replaced and deleted. */
export function itemForms(item: JsonObject, template: unknown, source: Source): FormInit[] {
  const target = asString(item.href)
  if (!isObject(template) || !target || isTrue(item['read-only'] ?? item.readOnly)) return []
  const stored = storedEntries(item, template)
  const fields = [...entriesOf(template)].map(([name, group]): FieldInit => {
    const own = stored.get(name)
    const field = blankField(name, group, own ? [valueOf(own)] : [], source)
    // The template's values are for a new item.
    return { ...field, value: own && valueOf(exactly(own, source)) }
  })
  const { wrap } = writerOf(item, template, source)
  return [
    {
      name: 'edit',
      aliases: ['template'],
      role: 'edit',
      method: 'PUT',
      target,
      contentType: MEDIA_TYPE,
      fields,
      wrap: (values) => wrap(values, 'PUT'),
    },
    { name: 'delete', role: 'delete', method: 'DELETE', target },
  ]
}

export function writerOf(
  item: JsonObject | undefined,
  template: unknown,
  source: Source,
): Required<Pick<Writer, 'contentType' | 'update' | 'wrap'>> {
  return {
    contentType: MEDIA_TYPE,
    update: 'PUT',
    wrap(values) {
      const stored = storedEntries(item, template)
      const own = entriesOf(item)
      const linked = [...stored].filter(([name]) => !own.has(name) && !Object.hasOwn(values, name))
      const kept = Object.fromEntries(linked.map(([name, group]) => [name, valueOf(group)]))
      return toTemplate({ ...values, ...kept }, source, { stored, template: entriesOf(template) })
    },
  }
}

/** A template's field may be one that items show as a link, and a `PUT` without it would clear it. */
function storedEntries(item: JsonObject | undefined, template: unknown): Entries {
  const stored = entriesOf(item)
  const links = readLinks(item)
  for (const name of entriesOf(template).keys()) {
    const linked = links.filter((link) => link.rel === name || link.name === name)
    const hrefs = [...new Set(linked.map(({ href }) => href))]
    if (!stored.has(name) && hrefs.length > 0)
      stored.set(
        name,
        hrefs.map((value) => ({ name, value })),
      )
  }
  return stored
}

/** `required`, `regexp`, `pattern`, `type`, `readOnly` and `options` come from extensions. */
function blankField(
  name: string,
  group: JsonObject[],
  samples: unknown[],
  source: Source,
): FieldInit {
  const [entry] = group as [JsonObject]
  const given = valueOf(group)
  const isBlank = given === '' || given === null
  const examples = (isBlank || samples.length > 0 ? samples : [given]).filter((one) => one !== '')
  const inferred = inferField(name, examples, source.settings)
  const declared = fromInputType(entry.type === 'area' ? 'textarea' : entry.type)
  const field = declared.kind === 'text' ? inferred : { name, ...declared }
  const takesText = examples.every((one) => one === null || typeof one === 'string')
  const isNumeric = field.kind === 'decimal'
  const options = Array.isArray(entry.options) ? entry.options : undefined
  const isUnset =
    given === null || (isBlank && (!takesText || isNumeric || field.kind === 'boolean'))
  return {
    ...field,
    label: asString(entry.prompt),
    required: isTrue(entry.required),
    readOnly: isTrue(entry.readOnly) || undefined,
    quoted: (isNumeric && examples.some((one) => typeof one === 'string')) || undefined,
    pattern: asString(entry.regexp) ?? anchored(asString(entry.pattern)),
    value: isUnset ? undefined : valueOf(exactly(group, source)),
    ...(options && {
      kind: 'choice',
      multiple: isTrue(entry.multiple),
      options: options.map(readOption),
    }),
  }
}

function readOption(option: unknown) {
  const value = isObject(option) ? option.value : option
  return {
    value,
    label: asString(getOwn(option, 'prompt')) ?? (isObject(value) ? '' : toText(value)),
  }
}
