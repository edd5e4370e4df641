import type { FormInit } from '../../model/form.js'
import { memberOf } from '../../model/lazy.js'
import { expandLink } from '../../model/link.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import { pathOf } from '../../model/url.js'
import { inferFields } from '../guesses/infer-fields.js'

const LINKED_FORMS = [
  { rel: 'create-form', role: 'create', method: 'POST', title: 'Create' },
  { rel: 'edit-form', role: 'edit', method: 'PUT', title: 'Edit' },
] as const

/** Adds the forms behind RFC 6861's `create-form` and `edit-form` links. */
export async function withLinkedForms(
  reading: Reading,
  { resource, get }: DescribeContext,
): Promise<Reading> {
  const linked = await Promise.allSettled(
    LINKED_FORMS.map(async ({ rel, role, method, title }): Promise<FormInit[]> => {
      const link = resource.link(rel)
      if (!link) return []
      const page = await get(expandLink(link))
      const form = page.forms().find((candidate) => candidate.method !== 'GET')
      // A form document with no template is a sample of what to send.
      if (!form) return [{ name: rel, role, method, title, fields: inferFields([page]) }]
      const isAimedAtItself = pathOf(form.target) === pathOf(expandLink(link))
      const target =
        isAimedAtItself && !page.response?.headers['content-type']?.includes('html')
          ? undefined
          : form.target
      return [{ ...form, name: rel, role, title: link.title ?? title, target }]
    }),
  )
  const forms = linked.flatMap((result) => (result.status === 'fulfilled' ? result.value : []))
  const failure = linked.find((result) => result.status === 'rejected')
  if (failure && forms.length === 0) throw failure.reason
  return { ...reading, forms: [...(memberOf(reading, 'forms') ?? []), ...forms] }
}
