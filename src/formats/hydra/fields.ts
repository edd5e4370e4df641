import type { FieldInit, FieldKind } from '../../model/field.js'
import { humanize } from '../../model/humanize.js'
import { getOwn, isTrue, toList, type JsonObject } from '../../model/json.js'
import { inferField } from '../guesses/infer-fields.js'
import { localName } from './context.js'
import { controlsOf } from './controls.js'
import { dataOf } from './data.js'
import { iriOf } from './documentation.js'
import { relatedTo } from './links.js'
import { toFlag } from './literals.js'
import { hasType, idOf, literalOf, nodesAt, nodesOf, textOf, urlOf, type Node } from './node.js'
import { isApiPlatform, type Subject } from './subject.js'

const SAMPLE_SIZE = 50

const DATATYPE = /^http:\/\/www\.w3\.org\/2001\/XMLSchema#(?!string$)/

const KIND_BY_RANGE: [RegExp, FieldKind][] = [
  [/^(\w*integer|int|long|short|byte|unsigned\w+)$/i, 'integer'],
  [/^(decimal|float|double|number)$/i, 'decimal'],
  [/^boolean$/i, 'boolean'],
  [/^dateTime(Stamp)?$/i, 'datetime'],
  [/^date$/i, 'date'],
  [/^time$/i, 'time'],
  [/^(anyURI|URL)$/, 'url'],
]

const KIND_BY_MEANING = new Map<string, FieldKind>([
  ['email', 'email'],
  ['telephone', 'tel'],
  ['description', 'textarea'],
  ['body', 'textarea'],
  ['reviewBody', 'textarea'],
  ['articleBody', 'textarea'],
])

interface Sample {
  node: Node
  data: JsonObject
  /** The IRIs under each key that holds any. */
  iris: Map<string, string[]>
}

/** The node itself, or some of its members, to tell what the documentation does not. */
function samplesOf({ node, graph }: Subject): Sample[] {
  const [key] = [...controlsOf(node)].find(([, control]) => control === 'member') ?? []
  const nodes = key ? nodesAt(node, key).slice(0, SAMPLE_SIZE).map(graph.lookUp) : [node]
  return nodes.map((its) => {
    const related = relatedTo(its, graph).flatMap(([rel, targets]) =>
      targets.every(urlOf) ? [[rel, targets.map((target) => urlOf(target) ?? '')] as const] : [],
    )
    return { node: its, data: dataOf(its), iris: new Map(related) }
  })
}

/** The writable properties of a class. Without any that are described, those of the samples. */
export function fieldsOf(
  subject: Subject,
  expected: Node | undefined,
  isEdit: boolean,
): FieldInit[] {
  const samples = samplesOf(subject)
  const supported =
    subject.documentation?.propertiesOf(expected) ?? nodesOf(expected, 'supportedProperty')
  const names = new Set(samples.flatMap(({ data }) => Object.keys(data)))
  names.delete('id')
  const fields =
    supported.length > 0
      ? supported.filter(isWritable).flatMap((its) => describedField(its, samples, subject) ?? [])
      : [...names].map((name) => sampledField(name, samples, subject))

  return [...new Map(fields.map((field) => [field.name, field])).values()].map((field) => {
    if (!isEdit) return field
    const iris = field.kind === 'relation' ? samples[0]?.iris.get(field.name) : undefined
    // RDF writes a boolean as text.
    const flag = field.kind === 'boolean' ? toFlag(getOwn(samples[0]?.data, field.name)) : undefined
    const value = flag ?? (field.multiple ? iris : iris?.[0])
    return { ...field, value, required: field.required && !field.writeOnly }
  })
}

/** The documented datatype of each property that is not text, or `@id` for a link, by its IRI. */
export function datatypesOf({ documentation }: Subject, classes: Node[]): Map<string, string> {
  const properties = classes
    .flatMap((its) => documentation?.propertiesOf(its) ?? [])
    .flatMap((supported) => documentation?.nodesOf(supported, 'property') ?? [])
  return new Map(
    properties.flatMap((property) => {
      const ranges = nodesOf(property, 'range').flatMap((range) => idOf(range) ?? [])
      const type = hasType(property, 'Link') ? '@id' : ranges.find((range) => DATATYPE.test(range))
      const iri = iriOf(property)
      return iri && type ? [[iri, type] as const] : []
    }),
  )
}

/** What a filter on a property takes, where that is more than text. */
export function asFilter(variable: FieldInit, described: FieldInit[]): FieldInit {
  const property = described.find(({ name }) => name === variable.name)
  if (variable.kind || !property) return variable
  const { kind, optionsSource } = property
  if (kind === 'boolean') {
    const options = [
      { value: 'true', label: 'Yes' },
      { value: 'false', label: 'No' },
    ]
    return { ...variable, kind: 'choice', options }
  }
  const isKept = kind === 'integer' || kind === 'decimal' || (kind === 'relation' && optionsSource)
  return isKept ? { ...variable, kind, optionsSource } : variable
}

/** A field for every property of the subject's classes, writable or not. */
export function propertiesOf(subject: Subject): FieldInit[] {
  const { classes = [], documentation } = subject
  const supported = classes.flatMap((its) => documentation?.propertiesOf(its) ?? [])
  const samples = supported.length > 0 ? samplesOf(subject) : []
  return supported.flatMap((its) => describedField(its, samples, subject) ?? [])
}

function isWritable(supported: Node): boolean {
  const flag = literalOf(supported, 'writable') ?? literalOf(supported, 'writeable') ?? true
  return isTrue(flag) && !isTrue(literalOf(supported, 'readonly'))
}

function sampledField(name: string, samples: Sample[], { graph }: Subject): FieldInit {
  const values = samples.map(({ data }) => getOwn(data, name))
  const field = inferField(name, values, graph.source.settings)
  // A URL given as text, in full, may as well lead outside the API.
  const isOwnIri = ({ data, iris }: Sample) =>
    iris.has(name) && iris.get(name)?.[0] !== toList(data[name])[0]
  if (!samples.some(isOwnIri)) return field
  return { name, kind: 'relation', multiple: values.some(Array.isArray), nullable: field.nullable }
}

function describedField(supported: Node, samples: Sample[], subject: Subject) {
  const { documentation, collectionOf } = subject
  const [property] = documentation?.nodesOf(supported, 'property') ?? nodesOf(supported, 'property')
  const name = keyOf(supported, property, samples, subject)
  if (name === undefined) return undefined

  const title = textOf(supported, 'title') ?? textOf(property, 'label', 'title')
  const required = isTrue(literalOf(supported, 'required'))
  const writeOnly = !isTrue(literalOf(supported, 'readable') ?? true)
  const sampled = sampledField(name, samples, subject)
  const values = samples.flatMap(({ data }) => getOwn(data, name) ?? [])
  const isList = samples.some(({ data }) => Array.isArray(getOwn(data, name)))
  const field: FieldInit = {
    ...sampled,
    label: title === name || !title ? humanize(name) : title,
    help: textOf(supported, 'description') ?? textOf(property, 'comment', 'description'),
    required,
    writeOnly: writeOnly || undefined,
  }

  const ranges = nodesOf(property, 'range')
  const target = ranges.map((range) => documentation?.classAt(range)).find(Boolean)
  const href = target && collectionOf?.(target)
  const isLink = href || (property && hasType(property, 'Link'))
  if (sampled.kind === 'relation' || (isLink && values.length === 0)) {
    const isUnbounded =
      documentation?.statesCardinality && literalOf(property, 'maxCardinality') === undefined
    const multiple = isList || (values.length === 0 && isUnbounded === true)
    const optionsSource = href ? { href } : undefined
    return {
      ...field,
      kind: 'relation' as const,
      multiple,
      optionsSource,
      nullable: !required && !multiple,
    }
  }
  if (isList || sampled.kind === 'object') return field
  if (target) return { ...field, kind: 'json' as const }

  const kinds = ranges.flatMap(
    (range) => KIND_BY_RANGE.find(([its]) => its.test(localName(idOf(range) ?? '')))?.[1] ?? [],
  )
  // API Platform calls every date a date-time, so a sample that is a plain date has the last word.
  const kind = kinds.includes('datetime') && sampled.kind === 'date' ? 'date' : kinds[0]
  if (kind) {
    const quoted = (kind === 'integer' || kind === 'decimal') && typeof values[0] === 'string'
    const local = values.length > 0 && sampled.local
    return { ...field, kind, local, quoted: quoted || undefined, nullable: !required }
  }
  if (writeOnly && /password/i.test(name)) return { ...field, kind: 'password' as const }
  return { ...field, kind: (sampled.kind === 'text' && KIND_BY_MEANING.get(name)) || sampled.kind }
}

/** The key that documents use for a property. */
function keyOf(supported: Node, property: Node | undefined, samples: Sample[], subject: Subject) {
  const label = textOf(property, 'label') ?? textOf(supported, 'title')
  const iri = property && iriOf(property)
  if (!iri || (label && isApiPlatform(subject))) return label
  const keys = samples.flatMap(({ node }) =>
    Object.keys(node.json).filter((key) => node.context.expand(key) === iri),
  )
  const isKeyLike = label !== undefined && /^[a-z]\w*$/.test(label)
  return keys[0] ?? subject.node.context.termFor(iri) ?? (isKeyLike ? label : idOf(property))
}
