import { asString } from '../../model/json.js'
import { once } from '../../model/lazy.js'
import type { Reading } from '../../model/reading.js'
import type { Reader } from '../format.js'
import { findTotal } from '../guesses/paging.js'
import { groupByRel } from '../http/embeddings.js'
import { echoes } from './errors/echo.js'
import { readProblem } from './errors/problem.js'
import { refuses } from './errors/refusal.js'
import { withLinkedForms } from './forms/linked.js'
import { readForms } from './forms/read.js'
import { findMembers } from './members.js'
import { hasRel, linksOf, outlineOf, type Reference } from './outline.js'
import { parsePage, type Page } from './page.js'
import { partAt, readProperties, toData } from './properties.js'
import { textOf } from './text.js'
import { find, is, type Element } from './tree.js'

/** parse5 is loaded only where there is no `DOMParser`. */
export async function loadHtmlReader(): Promise<Reader> {
  const { parse } = await (typeof DOMParser === 'undefined'
    ? import('./parse-with-parse5.js')
    : import('./parse-in-browser.js'))
  return (source) => {
    const page = parsePage(source, parse)
    const reading = readResource(page, page.root)
    return {
      ...reading,
      problem: () => readProblem(page, reading),
      echoes: (form) => echoes(page, form),
      refuses: (form) => refuses(page, form),
    }
  }
}

/** Reads the page itself, or the block that `reference` embeds. */
function readResource(page: Page, root: Element, reference?: Reference): Reading {
  const outline = once(() => outlineOf(root, reference?.anchor))
  const blocks = once(() => {
    const found = new Map<Element, { rels: string[]; reading: Reading }>()
    for (const inner of outline().references) {
      const { block, rels } = inner
      if (block) found.set(block, { rels, reading: readResource(page, block, inner) })
    }
    return found
  })
  const embeddedAt = (element?: Element) => element && blocks().get(element)?.reading
  const properties = once(() => readProperties(outline().propertyLists, { page, embeddedAt }))
  const data = once(() => toData(properties()))
  const url = () => (outline().references.find((one) => hasRel(one, 'self')) ?? reference)?.href
  const items = once(() =>
    findMembers({ page, root, outline: outline(), data: data() })?.map((member) => {
      const reading = embeddedAt(member.block) ?? stubOf(page, member)
      return member.isUnconfirmed ? { ...reading, isUnconfirmed: true } : reading
    }),
  )

  return {
    base: page.base,
    url,
    title: () => {
      const label = reference?.anchor ?? find(root, (element) => is(element, 'title'))
      return shown(label) ?? shown(outline().heading)
    },
    data,
    properties,
    links: () => outline().references.flatMap(linksOf),
    embedded: () => groupByRel(blocks().values()),
    items,
    total: () => items() && findTotal(data()),
    forms: () =>
      readForms(page, outline().forms, {
        url: page.resolve(url() ?? page.source.url),
        data: data(),
        isCollection: items() !== undefined,
      }),
    formsAreComplete: true,
    writer: { describeFirst: true },
    at: (keys) => partAt(properties(), keys),
    describe: withLinkedForms,
  }
}

function stubOf(page: Page, { anchor, href }: Reference): Reading {
  return { base: page.base, url: href, title: shown(anchor), data: {}, formsAreComplete: true }
}

function shown(element: Element | undefined): string | undefined {
  return element && asString(textOf(element))
}
