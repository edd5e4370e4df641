import type { Form, FormInit } from '../../../model/form.js'
import { humanize } from '../../../model/humanize.js'
import { memberOf } from '../../../model/lazy.js'
import type { DescribeContext, Reading } from '../../../model/reading.js'

/** Adds the forms that stand on pages of their own, behind `create-form` and `edit-form` links. */
export async function withLinkedForms(
  reading: Reading,
  { resource, get }: DescribeContext,
): Promise<Reading> {
  const found = await Promise.all(
    (['create', 'edit'] as const).map(async (role): Promise<FormInit[]> => {
      const link = resource.link(`${role}-form`)
      if (!link || resource.forms().some((form) => form.role === role)) return []
      const forms = (await get(link.href)).forms().filter(({ method }) => method !== 'GET')
      // The page may also have a small form of the site's, such as one to sign out.
      const form =
        forms.find((one) => one.role === role) ?? forms.sort((a, b) => size(b) - size(a))[0]
      if (!form) return []
      return [{ ...form, name: link.rel, role, title: link.title ?? humanize(role) }]
    }),
  )
  const linked = found.flat()
  return linked.length > 0
    ? { ...reading, forms: [...(memberOf(reading, 'forms') ?? []), ...linked] }
    : reading
}

function size({ fields }: Form): number {
  return fields.filter(({ kind }) => kind !== 'hidden').length
}
