import { isEqual } from './equal.js'
import type { Field } from './field.js'
import { DECLARED, withResource, type Form, type Traceable } from './form.js'

const adopted = new WeakMap<Form, Form>()

/** The server's form that this is a copy of. A copy that is aimed elsewhere has none. */
export function declaredOf(form: Traceable): Form | undefined {
  const declared = form[DECLARED]?.()
  const isAimedAlike = (target: string) =>
    form.target === target || form.target.startsWith(target + (target.includes('?') ? '&' : '?'))
  return declared && isAimedAlike(declared.target) ? declared : undefined
}

/** A form with its resource, which an application's copy has lost. */
export function adopt(form: Form): Form {
  const resource = form.resource ? undefined : declaredOf(form)?.resource
  if (!resource) return form
  if (!adopted.has(form)) adopted.set(form, withResource({ ...form }, resource))
  return adopted.get(form) as Form
}

/** A newer version of a form, adapted as the application adapted the older. */
export function adaptLike(copy: Form, newer: Form): Form {
  const declared = declaredOf(copy)
  if (!declared || declared === copy) return newer
  const overrides = Object.entries(copy).filter(
    ([key, value]) => key !== 'resource' && value !== declared[key as keyof Form],
  )
  const fields = copy.fields.map((field) => {
    const [was, is] = [declared, newer].map((form) => fieldNamed(form, field.name))
    return was && is && isEqual(field.value, was.value) ? { ...field, value: is.value } : field
  })
  return withResource({ ...newer, ...Object.fromEntries(overrides), fields }, newer.resource)
}

export function fieldNamed({ fields }: Pick<Form, 'fields'>, name: string): Field | undefined {
  return fields.find((field) => field.name === name)
}
