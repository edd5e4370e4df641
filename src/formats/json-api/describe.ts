import type { FieldInit } from '../../model/field.js'
import type { FormInit } from '../../model/form.js'
import { getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { valueAt } from '../../model/pointer.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import { allowedMethods, askOptions, writeTarget } from '../http/allow.js'
import { findCollections } from './collections.js'
import {
  collectionWriter,
  MEDIA_TYPE,
  SAMPLE_SIZE,
  shapeOf,
  toDocument,
  type Shape,
} from './envelope.js'
import { fieldsFor } from './fields.js'
import { dataOf, typeOf } from './members.js'
import { recordWriter } from './record-writer.js'
import { withCollections, type Collections, type Scope } from './scope.js'

/** Reads the same thing again, now that each type's collection is known. */
type Reread = (scope: Scope) => Reading

export async function describeRecord(
  node: JsonObject,
  scope: Scope,
  context: DescribeContext,
  reread: Reread,
): Promise<Reading> {
  const collections = await findCollections(node, scope, context)
  const located = withCollections(scope, collections)
  const reading = reread(located)
  if (reading.formsAreComplete) return reading
  const allowed = await askAllowed(context)

  // An empty value does not show its kind, which the record's siblings may.
  const hasGaps = Object.values(dataOf(node)).some((value) => toList(value).length === 0)
  const list = hasGaps && allowed?.includes('PATCH') ? collections.likely(typeOf(node)) : undefined
  const samples = [node, ...(await samplesAt(list, context, typeOf(node)))]
  const shape = await withTypes(shapeOf(samples), collections, context)

  const forms: FormInit[] = []
  if (allowed?.includes('PATCH')) {
    forms.push({
      name: 'edit',
      method: 'PATCH',
      contentType: MEDIA_TYPE,
      fields: await withDeclared(
        fieldsFor([node], samples, shape, located),
        { list: collections.likely(typeOf(node)), shape, scope: located, isNew: false },
        context,
      ),
      wrap: (values) => toDocument(values, { ...shape, current: node }),
    })
  }
  if (allowed?.includes('DELETE')) forms.push({ name: 'delete', method: 'DELETE' })
  return {
    ...reading,
    forms,
    formsAreComplete: true,
    writer: recordWriter(node, scope.source, shape),
  }
}

export async function describeCollection(
  members: JsonObject[],
  scope: Scope,
  context: DescribeContext,
  reread: Reread,
): Promise<Reading> {
  const collections = await findCollections(members[0], scope, context)
  const located = withCollections(scope, collections)
  const reading = reread(located)
  const target = writeTarget(context.resource)
  if (reading.formsAreComplete || !target) return reading
  const canCreate = (await askAllowed(context))?.includes('POST')

  // A filter may have left this page empty.
  const samples =
    members.length === 0 && canCreate && target !== scope.source.url
      ? await samplesAt(target, context)
      : members.slice(0, SAMPLE_SIZE)
  const type = typeOf(samples[0]) ?? collections.typeAt(target)
  const shape = await withTypes(shapeOf(samples, type), collections, context)
  const fields = await withDeclared(
    fieldsFor(samples, samples, shape, located),
    { list: canCreate ? target : undefined, shape, scope: located, isNew: true },
    context,
  )
  const create: FormInit = {
    name: 'create',
    method: 'POST',
    target,
    contentType: MEDIA_TYPE,
    // With no record to learn from, the attributes can still be written as JSON.
    fields: fields.length > 0 ? fields : [{ name: 'attributes', kind: 'json' }],
    wrap(values) {
      const { attributes, ...rest } = values
      const isFreeForm = fields.length === 0 && isObject(attributes)
      return toDocument(isFreeForm ? { ...attributes, ...rest } : values, shape)
    },
  }
  return {
    ...reading,
    forms: canCreate ? [create] : [],
    formsAreComplete: true,
    writer: collectionWriter(target, () => samples, shape),
  }
}

/**
 * Django describes a type's fields in the answer to `OPTIONS` on its list. It also sends `Allow`
 * with every response, so no request is spent on a server that does not.
 */
async function withDeclared(
  sampled: FieldInit[],
  { list, ...form }: { list: string | undefined; shape: Shape; scope: Scope; isNew: boolean },
  context: DescribeContext,
): Promise<FieldInit[]> {
  const mayDeclare = allowedMethods(form.scope.source)?.includes('OPTIONS')
  const answer = await (list && mayDeclare ? context.options(list).catch(() => {}) : undefined)
  const declared = valueAt(answer?.json, ['data', 'actions', 'POST'])
  if (!isObject(declared)) return sampled
  const { declaredFields, extendShape } = await import('./django.js')
  extendShape(form.shape, declared)
  return declaredFields(declared, sampled, form, context)
}

async function askAllowed(context: DescribeContext): Promise<string[] | undefined> {
  return (
    allowedMethods(context.resource.response) ?? allowedMethods(await askOptions(context, true))
  )
}

async function samplesAt(
  url: string | undefined,
  { get }: DescribeContext,
  type?: string,
): Promise<JsonObject[]> {
  const page = url === undefined ? undefined : await get(url).catch(() => undefined)
  const data = page && getOwn(internalsOf(page).origin.source?.json, 'data')
  return toList(data)
    .slice(0, SAMPLE_SIZE)
    .filter(isObject)
    .filter((node) => type === undefined || node.type === type)
}

/** Where no record shows a relationship's type, a collection of the same name may. */
async function withTypes(
  shape: Shape,
  collections: Collections,
  context: DescribeContext,
): Promise<Shape> {
  for (const [name, relation] of shape.relations) {
    const url = relation.type ? undefined : collections.listed(name)
    if (url) relation.type = typeOf((await samplesAt(url, context))[0]) ?? collections.typeAt(url)
  }
  return shape
}
