import { isObject } from '../../model/json.js'
import type { ReadSettings } from '../../model/reading.js'
import { pathOf, resolveUrl } from '../../model/url.js'
import { typesOf } from '../../schema/field-kind.js'
import type { SchemaView } from '../../schema/view.js'
import type { BoundLink } from './bind.js'
import { expect } from './expectations.js'

const ANY = '~any~'

/** Remembers what a link's target will be, for a response from there that names no schema. */
export function expectTarget(settings: ReadSettings, link: BoundLink): void {
  const { target: schema, isReadable } = link.description
  const shape = shapeOf(link)
  if (shape === undefined) return
  const score = (url: string, body: unknown) =>
    hasShape(url, shape) && (!schema || hasType(body, schema))
      ? shape.replaceAll(ANY, '').length
      : 0
  expect(settings, `${isReadable} ${shape}`, { isRead: isReadable, score, schema })
}

/** The URLs of a template, unless it is so open that they would include those of other things. */
function shapeOf({ template, href }: BoundLink): string | undefined {
  const path = template.href.replace(/\{[?&#][^{}]*\}/g, '').replace(/\{\/[^{}]*\}/g, `/${ANY}`)
  const shape = resolveUrl(path.replace(/\{[^{}]*\}/g, ANY), template.base)
  const isOpen = path.startsWith('{') || !shape || /^\w+:\/\/[^/]*\/?~any~/.test(shape)
  return isOpen ? href : shape
}

function hasShape(url: string, shape: string): boolean {
  const [segments = [], wanted = []] = [url, shape].map((its) => pathOf(its).split('/'))
  const fits = (text: string, pattern: string) => {
    const [start = '', ...rest] = pattern.split(ANY)
    return rest.length === 0
      ? text === start
      : text.startsWith(start) && text.endsWith(rest.at(-1) ?? '')
  }
  if (
    segments.length !== wanted.length ||
    !wanted.every((its, at) => fits(segments[at] ?? '', its))
  )
    return false
  const query = new URLSearchParams(url.split('?')[1])
  return [...new URLSearchParams(shape.split('?')[1])].every(
    ([name, value]) => query.has(name) && fits(query.get(name) ?? '', value),
  )
}

function hasType(body: unknown, { keywords }: SchemaView): boolean {
  const types = typesOf(keywords)
  const type = Array.isArray(body) ? 'array' : isObject(body) ? 'object' : undefined
  return types.length === 0 || type === undefined || types.includes(type)
}
