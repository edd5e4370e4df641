import { changedKeys, toMergePatch } from '../../model/diff.js'
import type { FormInit } from '../../model/form.js'
import { asString, getOwn, mapValues, type JsonObject } from '../../model/json.js'
import type { Writer } from '../../model/reading.js'
import { withoutQuery } from '../../model/url.js'
import { MERGE_PATCH } from '../http/patch-types.js'
import { toBody } from './body.js'
import { localName } from './context.js'
import { controlsOf } from './controls.js'
import { dataOf } from './data.js'
import { iriOf } from './documentation.js'
import { asFilter, datatypesOf, fieldsOf, propertiesOf } from './fields.js'
import { isDefinition } from './graph.js'
import { shortRel } from './links.js'
import {
  hasType,
  idOf,
  nodesAt,
  nodesOf,
  textOf,
  typesOf,
  urlOf,
  valuesOf,
  type Node,
} from './node.js'
import { isApiPlatform, type Subject } from './subject.js'
import { searchForm, templateOf, variablesOf } from './templates.js'

const JSON_LD = 'application/ld+json'

/** In the order in which they are offered: `PATCH` sends less than `PUT`, and so loses less. */
const METHODS = ['POST', 'PATCH', 'PUT', 'DELETE']

export function formsOf(subject: Subject): FormInit[] {
  const { node } = subject
  const controls = [...controlsOf(node)]
  const isCollection =
    controls.some(([, control]) => control === 'member') || hasType(node, 'Collection')
  const operations = operationsOf(subject)
  const canPatch = operations.some((operation) => methodOf(operation) === 'PATCH')

  const writes = operations.map((operation): FormInit => {
    const method = methodOf(operation)
    const url = urlOf(node) ?? subject.graph.source.url
    if (isCollection && method === 'POST')
      return { ...toForm(operation, subject), name: 'create', target: withoutQuery(url) }
    if (isCollection || method === 'POST') return asAction(operation, subject)
    const name = method === 'DELETE' ? 'delete' : method === 'PUT' && canPatch ? 'replace' : 'edit'
    return { ...toForm(operation, subject, true), name }
  })
  const templated = controls.flatMap(([key, control]) =>
    control === 'template' ? templatedForms(key, subject) : [],
  )
  return uniquelyNamed([...templated, ...writes])
}

export function writerOf(subject: Subject): Writer {
  const operations = subject.operations ? operationsOf(subject) : []
  const patch = operations.find((operation) => methodOf(operation) === 'PATCH')
  const isPlatform = !!patch && isApiPlatform(subject)
  return {
    contentType: JSON_LD,
    patchType: patch && contentTypeOf(patch),
    update: patch ? 'PATCH' : 'PUT',
    describeFirst: true,
    patch: isPlatform ? replacing : undefined,
    wrap(values, method) {
      if (method !== 'PATCH') {
        const datatypes = datatypesOf(subject, subject.classes ?? [])
        return toBody(values, subject, { isJsonLd: operations.length > 0, datatypes })
      }
      const stored = dataOf(subject.node)
      const changes = changedKeys(stored, values)
        .filter((key) => getOwn(values, key) !== undefined)
        .map((key) => [key, isPlatform ? values[key] : toMergePatch(stored[key], values[key])])
      return toBody(Object.fromEntries(changes) as JsonObject, subject)
    },
  }
}

/** API Platform sets each property that a merge patch names, a JSON column too, to the whole value. */
function replacing(changes: JsonObject): JsonObject {
  return mapValues(changes, (value) => value ?? null)
}

export function ownOperations(node: Node): Node[] {
  return [...controlsOf(node)].flatMap(([key, its]) =>
    its === 'operation' ? nodesAt(node, key) : [],
  )
}

/** The writes. A class repeats one for each of its routes, and only the first is for this URL. */
function operationsOf({ node, graph, operations = [] }: Subject): Node[] {
  const own = ownOperations(node).map(graph.lookUp)
  return METHODS.flatMap((method) => {
    const [inline = [], documented = []] = [own, operations].map((list) =>
      list.filter((operation) => methodOf(operation) === method),
    )
    return inline.length > 0 ? inline : documented.slice(0, 1)
  })
}

export function methodOf(operation: Node): string {
  return textOf(operation, 'method')?.toUpperCase() ?? 'GET'
}

function contentTypeOf(operation: Node): string {
  const types = nodesOf(operation, 'expectsHeader')
    .filter((header) => textOf(header, 'headerName')?.toLowerCase() === 'content-type')
    .flatMap((header) => valuesOf(header, 'possibleValue').flatMap((type) => asString(type) ?? []))
  const usual = methodOf(operation) === 'PATCH' ? MERGE_PATCH : JSON_LD
  const usable = [usual, JSON_LD, 'application/json', 'multipart/form-data']
  return usable.find((type) => types.includes(type)) ?? usual
}

function toForm(operation: Node, subject: Subject, isEdit = false): Omit<FormInit, 'name'> {
  const method = methodOf(operation)
  const [named] = nodesOf(operation, 'expects')
  const type = named && idOf(named)
  const expected = named ? (subject.documentation?.classAt(named) ?? named) : subject.classes?.[0]
  const takesNothing = named ? localName(type ?? '') === 'Nothing' : method === 'DELETE'
  if (takesNothing) return { method }

  const contentType = contentTypeOf(operation)
  // A new record has nothing of this one's to keep.
  const from = isEdit ? subject : { ...subject, node: { ...subject.node, json: {} } }
  const fields = fieldsOf(subject, expected, isEdit)
  const relations = fields.filter(({ kind }) => kind === 'relation').map(({ name }) => name)
  const datatypes = datatypesOf(subject, expected ? [expected] : [])
  const details = { isJsonLd: contentType === JSON_LD, type, relations, datatypes }
  return { method, contentType, fields, wrap: (values) => toBody(values, from, details) }
}

function asAction(operation: Node, subject: Subject, name?: string): FormInit {
  const title = textOf(operation, 'title', 'label')
  const [type] = typesOf(operation)
    .map(localName)
    .filter((its) => its !== 'Operation')
  const form = toForm(operation, subject)
  const takesInput = nodesOf(operation, 'expects').length > 0
  return {
    ...(takesInput ? form : { method: form.method }),
    name: name ?? title ?? type?.replace(/Action$/, '').toLowerCase() ?? form.method ?? '',
    title,
    role: 'action',
  }
}

/** A template is a search, unless the document says what else its property supports. */
function templatedForms(key: string, subject: Subject): FormInit[] {
  const { node, graph } = subject
  const iri = node.context.resolve(node.context.expand(key))
  const definition = graph.nodes.find((its) => isDefinition(its) && iriOf(its) === iri)
  const operations = nodesOf(definition, 'supportedOperation').filter(
    (operation) => methodOf(operation) !== 'GET',
  )
  return nodesAt(node, key).flatMap((template) => {
    const { href: target, base } = templateOf(template, node)
    if (operations.length > 0) {
      return operations.map((operation) => {
        const action = asAction(operation, subject, key)
        const variables = variablesOf(template).map((field) => ({ ...field, inUrl: true }))
        const body = action.fields?.filter(({ name }) =>
          variables.every((its) => its.name !== name),
        )
        return {
          ...action,
          target,
          base,
          fields: [...variables, ...(body ?? [])],
        }
      })
    }
    const form = searchForm(shortRel(key, node.context) === 'search' ? 'search' : key, template)
    const described = propertiesOf(subject)
    return {
      ...form,
      target,
      base,
      fields: form.fields?.map((variable) => asFilter(variable, described)),
    }
  })
}

function uniquelyNamed(forms: FormInit[]): FormInit[] {
  const counts = new Map<string, number>()
  return forms.map((form) => {
    const count = (counts.get(form.name) ?? 0) + 1
    counts.set(form.name, count)
    return count === 1 ? form : { ...form, name: `${form.name}-${count}` }
  })
}
