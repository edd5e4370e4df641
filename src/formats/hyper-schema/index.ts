import { expandLink } from '../../model/link.js'
import type { DescribeContext, Reading, Source } from '../../model/reading.js'
import { parseLinkHeader } from '../http/link-header.js'
import { isJsonType, parseMediaType } from '../http/media-type.js'
import { BUILT_IN_FORMATS } from '../list.js'
import type { Candidate } from './describe.js'
import { expectedSchema } from './expectations.js'

/** Adds the schema that a JSON response names, or that the link to it promised. */
export async function withHyperSchema(
  reading: Reading,
  context: DescribeContext,
): Promise<Reading> {
  const { resource, source, settings } = context
  if (reading.schema || source?.json === undefined) return reading

  const linked = fromLinks(
    resource.links('describedby').map((link) => ({ ...link, href: expandLink(link) })),
    source,
  )
  // A part that names no schema of its own takes its share of the document's.
  const isShared = resource.partial && linked.length === 0
  const headerLinks = isShared ? parseLinkHeader(source.headers.link ?? '', source.url) : []
  const candidates = [
    ...(resource.partial && !isShared ? [] : fromProfile(source)),
    ...linked,
    ...fromLinks(
      headerLinks.filter(({ rel }) => rel.toLowerCase() === 'describedby'),
      source,
    ),
  ]
  const expected =
    resource.partial && !isShared
      ? undefined
      : expectedSchema(settings, source, isShared ? source.url : resource.url)
  if (candidates.length === 0 && !expected) return reading
  const { describeBySchema } = await import('./describe.js')
  return describeBySchema(reading, { ...context, source }, { candidates, expected, isShared })
}

function fromProfile(source: Source): Candidate[] {
  const hrefs = source.parameters.profile?.match(/\S+/g) ?? []
  return hrefs.filter((href) => mayBeSchema(href, source)).map((href) => ({ href }))
}

function fromLinks(links: { href: string; type?: string }[], source: Source): Candidate[] {
  return links.flatMap(({ href, type }) => {
    const { mediaType } = parseMediaType(type)
    if (mediaType === 'application/schema+json') return { href, isDeclared: true }
    const isOther = mediaType
      ? !isJsonType(mediaType) || /\/(alps|ld)\+/.test(mediaType)
      : /\.html?([?#]|$)/.test(href)
    // JSON:API's description is of the whole document, which is not what a resource's data is.
    return isOther || source.mediaType === 'application/vnd.api+json' ? [] : { href }
  })
}

/** Formats with a media type of their own use `profile` for ALPS, extensions and the like. */
function mayBeSchema(href: string, { mediaType, settings }: Source): boolean {
  const hasOwnProfiles = BUILT_IN_FORMATS.some(({ mediaTypes }) => mediaTypes?.includes(mediaType))
  return (
    !hasOwnProfiles ||
    /schema(?!\.org)/i.test(href) ||
    Object.hasOwn(Object(settings.schemas), href)
  )
}
