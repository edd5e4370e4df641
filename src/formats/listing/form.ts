import { createForm, type Form } from '../../model/form.js'
import { expandLink, type Link } from '../../model/link.js'
import type { ListControls, ListParameters } from '../../model/listing.js'
import type { Resource } from '../../model/resource.js'
import { pathOf, percentDecode } from '../../model/url.js'
import { queryUrl } from '../http/form-request.js'
import { controlsOf } from './controls.js'
import { parametersOf } from './fields.js'
import { narrows } from './names.js'

/** A list's search form, or else one made of a template: its `search` link's, or its own. */
export function searchFormOf(list: Resource): Form | undefined {
  const forms = list
    .forms()
    .filter(({ group }) => group === undefined)
    .filter(({ role, fields }) => role === 'search' && fields.some(({ kind }) => kind !== 'hidden'))
  // A page may also have a form that searches the whole site.
  const own = forms.find(
    ({ target, fields }) =>
      pathOf(target.replace(/\{.*/s, '')) === pathOf(list.url ?? '') && parametersOf(fields).search,
  )
  const link = [...list.links('search'), ...list.links('self')].find(({ templated }) => templated)
  return own ?? forms[0] ?? (link && formOfTemplate(list, link))
}

export function formOfTemplate(
  owner: Resource,
  { href, base, defaults }: Pick<Link, 'href' | 'base' | 'defaults'>,
): Form | undefined {
  return createForm(
    { name: 'search', target: href, defaults },
    { owner, base, decimals: undefined },
  )
}

/** What a form's fields suggest. A template may have their names encoded. */
export function formParameters({ fields, templated }: Form): ListParameters {
  return parametersOf(
    templated ? fields.map((field) => ({ ...field, name: percentDecode(field.name) })) : fields,
  )
}

/**
 * The controls that a form gives a list. A search may have no answer for nothing, so one that is
 * cleared goes to `whole`, the list that it is a part of.
 */
export function formControls(
  form: Form,
  whole?: Pick<Link, 'href' | 'templated' | 'base'>,
  parameters: ListParameters = formParameters(form),
): ListControls {
  const hidden = Object.fromEntries(
    form.fields.filter(({ kind }) => kind === 'hidden').map(({ name, value }) => [name, value]),
  )
  const controls = controlsOf(parameters, (values) => {
    const isCleared = Object.keys(values).every((its) => values[its] === undefined || !narrows(its))
    return whole && isCleared ? expandLink(whole, values) : queryUrl(form, { ...hidden, ...values })
  })
  const searchLabel = form.fields.find(({ name }) => name === parameters.search)?.label
  return { ...controls, form, searchLabel }
}

/** The list that a search's answer names as the one that it searched. */
export function wholeOf(list: Resource): Link | undefined {
  return list.links('collection').find(({ templated }) => templated)
}
