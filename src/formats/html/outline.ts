import { asString } from '../../model/json.js'
import { canonicalRel, type LinkInit } from '../../model/link.js'
import { textOf } from './text.js'
import { childElements, closest, find, is, tokens, walk, type Element } from './tree.js'

/** An element that relates a resource to another, which it may also embed. */
export interface Reference {
  anchor: Element
  href: string
  rels: string[]
  /** The `<details>` that holds a copy of the target. */
  block?: Element
}

/** The parts of a page, or of an embedded block, that are its own. */
export interface Outline {
  references: Reference[]
  propertyLists: Element[]
  forms: Element[]
  heading: Element | undefined
  hasEmptyList: boolean
}

/** `namedBy` is the anchor in a block's summary, which is its parent's link. */
export function outlineOf(root: Element, namedBy?: Element): Outline {
  const outline: Outline = {
    references: [],
    propertyLists: [],
    forms: [],
    heading: undefined,
    hasEmptyList: false,
  }
  walk(root, (node) => {
    if (typeof node === 'string' || node === namedBy) return false
    const reference = is(node, 'details') ? embeddingOf(node) : referenceOf(node)
    if (reference) outline.references.push(reference)
    else if (is(node, 'form')) outline.forms.push(node)
    else if (is(node, 'h1', 'h2', 'h3')) outline.heading ??= node
    else if (is(node, 'dl') && listsProperties(node, root)) outline.propertyLists.push(node)
    else if (is(node, 'ul', 'ol', 'tbody') && childElements(node).length === 0)
      outline.hasEmptyList ||= isInContent(node, root)
    return !reference?.block
  })
  return outline
}

/** An inner list is a value, and one that lays out a form's controls says nothing of the resource. */
function listsProperties(list: Element, root: Element): boolean {
  if (closest(list, ['dl'], root)) return false
  const isControl = (element: Element) => is(element, 'input', 'select', 'textarea')
  return !closest(list, ['form'], root) || !find(list, isControl)
}

/** False for what is a property's value, or part of the frame that every page has. */
export function isInContent(element: Element, root: Element): boolean {
  const holder = closest(element, ['dl', 'head', 'nav', 'aside', 'header', 'footer'], root)
  const isOfAnEntry = holder && is(holder, 'header') && closest(holder, ['li', 'article'], root)
  return !holder || !!isOfAnEntry
}

/** The reference that a `<details>` makes, if it has the shape of an embedded resource. */
export function embeddingOf(block: Element): Reference | undefined {
  const parts = childElements(block)
  const summary = parts.find((part) => is(part, 'summary'))
  const anchor = summary && find(summary, (element) => is(element, 'a') && !!referenceOf(element))
  const reference = anchor && referenceOf(anchor)
  if (!reference) return undefined
  const isOwnArticle = (element: Element) =>
    is(element, 'article') && closest(element, ['details']) === block
  if (!parts.some(isOwnArticle) && !find(block, isOwnArticle)) return undefined
  // In a summary, `self` speaks for the block and not for the page around it.
  const rels = reference.rels.filter((rel) => canonicalRel(rel) !== 'self')
  return { ...reference, rels: rels.length > 0 ? rels : ['item'], block }
}

function referenceOf(anchor: Element): Reference | undefined {
  const href = is(anchor, 'a', 'link') ? anchor.attributes.get('href') : undefined
  if (href === undefined) return undefined
  const rels = tokens(anchor, 'rel')
  return rels.length > 0 ? { anchor, href, rels } : undefined
}

export function linksOf({ anchor, href, rels }: Reference): LinkInit[] {
  const attribute = (name: string) => asString(anchor.attributes.get(name))
  const title = attribute('title') ?? asString(textOf(anchor))
  const details = { title, type: attribute('type'), hreflang: attribute('hreflang') }
  return rels.map((rel) => ({ rel, href, templated: false, ...details }))
}

export function hasRel({ rels }: Reference, ...wanted: readonly string[]): boolean {
  return rels.some((rel) => wanted.includes(canonicalRel(rel)))
}
