import type { FormInit } from '../../model/form.js'
import { memberOf } from '../../model/lazy.js'
import type { DescribeContext, Reading, Writer } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { pathOf } from '../../model/url.js'
import { inferFields } from '../guesses/infer-fields.js'
import { allowedMethods, askOptions, writeTarget } from '../http/allow.js'
import { JSON_PATCH, MERGE_PATCH } from '../http/patch-types.js'

const SAMPLE_SIZE = 50

/** Drops the forms that `Allow` rules out, and infers those it permits if the server gave none. */
export async function withAllowedForms(
  reading: Reading,
  context: DescribeContext,
): Promise<Reading> {
  const { resource } = context
  const declared = resource.forms()
  const isComplete = reading.formsAreComplete ?? declared.some(({ role }) => role !== 'search')
  const needsOptions =
    !allowedMethods(resource.response) &&
    !reading.formsAreComplete &&
    (!isComplete || !!resource.schema)
  const answer = (needsOptions ? await askOptions(context) : undefined) ?? resource.response
  const allowed = allowedMethods(answer)
  if (!allowed || !resource.url) return reading

  const own = pathOf(resource.url)
  const ruledOut = declared.filter(
    ({ method, target, role }) =>
      method !== 'GET' &&
      !allowed.includes(method) &&
      (pathOf(target) === own || role === 'edit' || role === 'delete'),
  )
  const kept = (memberOf(reading, 'forms') ?? []).filter(
    (init) =>
      !ruledOut.some(
        ({ name, method }) => name === init.name && method === init.method?.toUpperCase(),
      ),
  )
  const inferred = isComplete
    ? []
    : await inferForms(resource, reading.writer ?? {}, allowed, answer?.headers['accept-patch'])
  if (ruledOut.length + inferred.length === 0) return reading
  // An inferred form prefers `PATCH`, but `save` replaces a record wherever it may.
  const replaces = inferred.length > 0 && allowed.includes('PUT')
  const writer: Writer | undefined = replaces
    ? { update: 'PUT', ...reading.writer }
    : reading.writer
  return { ...reading, forms: [...kept, ...inferred], writer }
}

async function inferForms(
  resource: Resource,
  writer: Writer,
  allowed: string[],
  acceptPatch = '',
): Promise<FormInit[]> {
  const samples = resource.items?.slice(0, SAMPLE_SIZE) ?? [resource]
  const schema = resource.items ? samples[0]?.schema : resource.schema
  // JSON Schema is most of what describing would weigh, and only some APIs use it.
  const jsonSchema = schema && (await import('../../schema/fields.js'))
  const write = (name: string, method: string, contentType = writer.contentType): FormInit => {
    // A default is for a new record: in an edit it would hide the stored value.
    const described = jsonSchema
      ? jsonSchema
          .fieldsOf(schema, { defaults: !!resource.items })
          .filter(({ readOnly }) => !readOnly)
      : []
    return {
      name,
      method,
      contentType,
      target: writeTarget(resource),
      fields: described.length > 0 ? described : (writer.fields?.() ?? inferFields(samples)),
      wrap: writer.wrap && ((values) => writer.wrap?.(values, method)),
    }
  }

  if (resource.items) return allowed.includes('POST') ? [write('create', 'POST')] : []
  const forms: FormInit[] = []
  const update = (writer.update ? [writer.update] : ['PATCH', 'PUT']).find((method) =>
    allowed.includes(method),
  )
  if (update) {
    // JSON Patch comes first, as a merge patch cannot set a value to null.
    const patchType = [JSON_PATCH, MERGE_PATCH].find((type) =>
      acceptPatch.toLowerCase().includes(type),
    )
    forms.push(
      write(
        'edit',
        update,
        update === 'PATCH'
          ? writer.wrap || writer.patch
            ? writer.patchType
            : patchType
          : undefined,
      ),
    )
  }
  if (allowed.includes('DELETE')) forms.push({ name: 'delete', method: 'DELETE' })
  return forms
}
