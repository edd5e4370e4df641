import { createForm, type Form } from '../../model/form.js'
import { expandLink, type Link } from '../../model/link.js'
import type { ListControls, ListParameters } from '../../model/listing.js'
import type { Resource } from '../../model/resource.js'
import { pathOf, resolveUrl } from '../../model/url.js'
import { queryUrl } from '../http/form-request.js'
import { controlsOf } from './controls.js'
import { parametersOf } from './fields.js'
import { narrows } from './names.js'

/** A list's search form, or else one made of a template: its `search` link's, or its own. */
export function searchFormOf(list: Resource, leading: Link[] = []): Form | undefined {
  const form = list.forms().find(({ role, fields }) => role === 'search' && fields.length > 0)
  if (form) return form
  const leadsHere = ({ href, base }: Link) =>
    pathOf(resolveUrl(href.replace(/\{[?&].*/s, ''), base) ?? href) === pathOf(list.url ?? '')
  const link = [
    ...list.links('search'),
    ...[...list.links('self'), ...leading].filter(leadsHere),
  ].find(({ templated }) => templated)
  const init = link && { name: 'search', target: link.href, defaults: link.defaults }
  return init && createForm(init, { owner: list, base: link.base, decimals: undefined })
}

/** The controls that a form gives a list. `known` takes the place of what its fields suggest. */
export function formControls(list: Resource, form: Form, known?: ListParameters): ListControls {
  const parameters = { ...parametersOf(form.fields), ...known }
  const hidden = Object.fromEntries(
    form.fields.filter(({ kind }) => kind === 'hidden').map(({ name, value }) => [name, value]),
  )
  const whole = list.link('collection')
  const controls = controlsOf(parameters, (values) => {
    const isCleared = Object.keys(values).every((its) => values[its] === undefined || !narrows(its))
    // A search may have no answer for nothing, where the list that it is a part of does.
    return whole?.templated && isCleared
      ? expandLink(whole, values)
      : queryUrl(form, { ...hidden, ...values })
  })
  const searchLabel = form.fields.find(({ name }) => name === parameters.search)?.label
  return { ...controls, form, searchLabel }
}
