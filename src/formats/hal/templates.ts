import type { FieldInit } from '../../model/field.js'
import type { FormInit } from '../../model/form.js'
import { asString, isObject, toList, type JsonObject } from '../../model/json.js'
import { selfLink } from './links.js'
import { readProperty, withNumbersInRange } from './properties.js'

const TITLE_BY_METHOD = new Map([
  ['GET', 'Search'],
  ['PUT', 'Edit'],
  ['PATCH', 'Edit'],
  ['DELETE', 'Delete'],
])

/** The HAL-FORMS templates of a node. */
export function readTemplates(
  node: JsonObject,
  documentUrl: string,
  isDocument: boolean,
): FormInit[] {
  if (!isObject(node._templates)) return []
  const requestedTarget = isDocument ? new URL(documentUrl).searchParams.get('_htarget') : null
  const forms = Object.entries(node._templates).flatMap(([name, template]): FormInit | [] => {
    if (!isObject(template)) return []
    const method = asString(template.method)?.toUpperCase() ?? 'GET'
    const target = requestedTarget ?? asString(template.target)
    const properties = toList(template.properties)
      .filter(isObject)
      .filter((property) => asString(property.name))
    const fields = properties.map((property) => readProperty(property, node, documentUrl))
    return {
      name,
      title:
        asString(template.title) ??
        (name === 'default' ? (TITLE_BY_METHOD.get(method) ?? 'Submit') : undefined),
      method,
      // Only an embedded node with no link of its own needs telling where its document is.
      target: target ?? (isDocument || selfLink(node) ? undefined : documentUrl),
      contentType: asString(template.contentType),
      fields: method === 'GET' ? fields : unlocked(fields, method),
      wrap: method === 'GET' ? undefined : withNumbersInRange(properties, node),
    }
  })
  return withPatchFirst(forms, node)
}

/**
 * Spring calls a property read-only if it has no setter, though a constructor takes it. So a lock
 * is not believed if it leaves a required field empty, or the form with nothing to fill in.
 */
function unlocked(fields: FieldInit[], method: string): FieldInit[] {
  const isAllLocked = fields.every(({ readOnly }) => readOnly)
  const isEdit = method === 'PUT' || method === 'PATCH'
  return fields.map((field) => {
    const isNeeded = (isAllLocked && field.name !== 'id') || (field.required && !isEdit)
    return isNeeded && field.value === undefined ? { ...field, readOnly: undefined } : field
  })
}

/** A `PUT` resets the properties that the record does not show, so a `PATCH` like it goes before it. */
function withPatchFirst(forms: FormInit[], node: JsonObject): FormInit[] {
  const put = forms.find(({ method }) => method === 'PUT')
  const patch = forms.find(({ method, target }) => method === 'PATCH' && target === put?.target)
  const inPut = (name: string) => put?.fields?.find((field) => field.name === name)
  const isLike = put?.fields?.every(({ name }) => patch?.fields?.some((one) => one.name === name))
  const isUnseen = ({ name, value, readOnly }: FieldInit) =>
    !readOnly && value === undefined && !Object.hasOwn(node, name)
  if (!patch || !isLike || !put?.fields?.some(isUnseen)) return forms
  // Spring marks nothing as required in a `PATCH`, though to empty it is refused all the same.
  const fields = patch.fields?.map((field) =>
    Object.hasOwn(node, field.name) && inPut(field.name)?.required
      ? { ...field, required: true }
      : field,
  )
  return forms.flatMap((form) =>
    form === put ? [{ ...patch, fields }, put] : form === patch ? [] : form,
  )
}
