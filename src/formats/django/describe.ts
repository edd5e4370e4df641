import type { FormInit } from '../../model/form.js'
import { getOwn, isObject } from '../../model/json.js'
import { memberOf } from '../../model/lazy.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import { homeOf, isInItsList } from '../guesses/guessed-url.js'
import { allowedMethods, askOptions, writeTarget } from '../http/allow.js'
import { formFields, patchFields } from './form-fields.js'
import { DJANGO_PARAMETERS, isDjangoPage } from './listing.js'
import { djangoWriter } from './writer.js'

/** Adds the forms that Django REST framework describes in its answer to `OPTIONS`. */
export async function withDjangoForms(
  reading: Reading,
  context: DescribeContext,
): Promise<Reading> {
  const { resource } = context
  const answer = await askOptions(context, isDjangoPage(resource.data))
  const metadata = answer?.json
  if (!answer || !isObject(metadata) || !(metadata.actions ?? metadata.renders)) return reading

  const allowed = allowedMethods(answer) ?? []
  const target = writeTarget(resource)
  const create = getOwn(metadata.actions, 'POST')
  const edit = getOwn(metadata.actions, 'PUT')
  const forms: FormInit[] = []
  if (isObject(create)) {
    const role = resource.items ? 'create' : 'action'
    forms.push({
      name: 'create',
      role,
      method: 'POST',
      target,
      fields: await formFields(create, context, { isNew: true }),
    })
  }
  if (isObject(edit)) {
    const method = allowed.includes('PATCH') ? 'PATCH' : 'PUT'
    forms.push({ name: 'edit', method, fields: await formFields(edit, context, { isNew: false }) })
  } else if (!resource.items && allowed.includes('PATCH') && !allowed.includes('PUT')) {
    // Django describes only `PUT` and `POST`.
    forms.push({ name: 'edit', method: 'PATCH', fields: await patchFields(context) })
  }
  // `actions` reflects the user's permissions and `Allow` does not, so no update means no delete.
  if (allowed.includes('DELETE') && (edit || !allowed.includes('PUT'))) {
    forms.push({ name: 'delete', method: 'DELETE' })
  }
  return {
    ...reading,
    forms: [...(memberOf(reading, 'forms') ?? []), ...forms],
    formsAreComplete: true,
    unadvertised: DJANGO_PARAMETERS,
    writer: djangoWriter(metadata, await canAddFiles(create, context)),
  }
}

/** True if a new record could be given its files afterwards, as its siblings can. */
async function canAddFiles(create: unknown, { resource, options }: DescribeContext) {
  const types = Object.values(isObject(create) ? create : {}).map((field) => getOwn(field, 'type'))
  const [sibling] = resource.items ?? []
  const url = sibling && (isInItsList(sibling) ? sibling.url : homeOf(sibling))
  if (!url || !types.some((type) => type === 'file upload' || type === 'image upload')) return false
  const allowed = allowedMethods(await options(url).catch(() => undefined)) ?? []
  return allowed.includes('PATCH') && allowed.includes('DELETE')
}
