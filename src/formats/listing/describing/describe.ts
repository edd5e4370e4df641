import { getOwn } from '../../../model/json.js'
import { internalsOf, LazyResource } from '../../../model/lazy-resource.js'
import { variableNames } from '../../../model/link.js'
import type { ListControls, ListParameters } from '../../../model/listing.js'
import type { Reading } from '../../../model/reading.js'
import type { Resource } from '../../../model/resource.js'
import { isHttpUrl } from '../../../model/url.js'
import { DJANGO_PARAMETERS, isDjangoPage } from '../../django/listing.js'
import { controlsOf } from '../controls.js'
import { wordOf } from '../fields.js'
import { formControls, formParameters } from '../form.js'
import { honouredOf } from './evidence.js'
import type { Inquiry } from './inquiry.js'
import { leadTo } from './leads.js'

/** Gives a list what the link that led to it offers, and what its server does without saying so. */
export async function withListing(list: Resource, inquiry: Inquiry): Promise<Resource> {
  const { reading, origin } = internalsOf(list)
  const url = list.response?.url ?? ''
  if (!isHttpUrl(url) || reading.controls?.(list) || origin.settings.listing?.(list)) return list

  const lead = await leadTo(list, url, inquiry)
  const told = lead ? formParameters(lead.form) : {}
  const asked = (parameters: ListParameters) =>
    withControls(
      list,
      lead ? formControls(lead.form, lead.whole, parameters) : controlsOf(parameters),
    )

  const { search, sort } = reading.unadvertised ?? suggestedByPage(list)
  const advertised = [
    ...(lead?.form.fields.map(({ name }) => name) ?? []),
    ...(lead?.whole ? variableNames(lead.whole) : []),
  ]
  const honoured = await honouredOf(
    { search: told.search ? undefined : search, sort: told.sortable?.length ? undefined : sort },
    { list, wholeUrl: asked(told).listing?.urlFor({}) ?? url, advertised },
    inquiry,
  )
  return lead || Object.keys(honoured).length > 0 ? asked({ ...told, ...honoured }) : list
}

/** A framework shows in how it pages, whatever the format. */
function suggestedByPage({ data }: Resource): NonNullable<Reading['unadvertised']> {
  if (isDjangoPage(data)) return DJANGO_PARAMETERS
  const page = getOwn(data, 'page') ?? data
  const isSpring = ['totalElements', 'number'].every((key) => getOwn(page, key) !== undefined)
  return isSpring ? { sort: (sort) => ({ sort: `${sort.name},${wordOf(sort)}` }) } : {}
}

function withControls(list: Resource, controls: ListControls): Resource {
  const internals = internalsOf(list)
  return new LazyResource({
    ...internals,
    reading: { ...internals.reading, controls: () => controls },
  })
}
