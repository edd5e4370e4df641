import type { Attempt } from '../../../model/document-search.js'
import { FormatError } from '../../../model/errors/format-error.js'
import { asString, getOwn, isObject } from '../../../model/json.js'
import type { Link } from '../../../model/link.js'
import type { Resource } from '../../../model/resource.js'
import type { ResponseRecord } from '../../../model/response-record.js'
import { resolveUrl, withoutFragment } from '../../../model/url.js'
import { isRiskyLink } from '../../guesses/risky-links.js'
import type { FileAccess } from '../document/files.js'
import { fileOf, parseFile, textOf, type DocumentFile } from '../document/parse.js'
import type { Setting } from '../document/servers.js'
import { DOCUMENTATION } from '../index.js'
import { usualPlaces } from './places.js'
import { concerns, Search } from './search.js'
import { isViewer } from './viewers.js'

export interface Question extends FileAccess {
  root: string
  /** A URL or a parsed document, or `true` to try the usual places too. */
  option: string | object | true | undefined
  /** What the root answered, and the links in that. */
  answer: ResponseRecord | undefined
  links: readonly Link[]
  /** False if the API can be used meanwhile, and so must not be kept busy. */
  isUrgent: boolean
}

export interface Finding {
  file?: DocumentFile
  rootKind: Setting['rootKind']
  tried: readonly Attempt[]
  error?: Error
}

const BACKGROUND_REQUESTS = 2
/** A page with no more links than this is a greeting, or the shell of an application. */
const FEW_LINKS = 3

/** Takes the application's word first, then the root's, and only then guesses. */
export async function findDocument(question: Question): Promise<Finding> {
  const { root, option, answer, links, limits, isUrgent } = question
  const search = new Search(question)
  const success = answer && answer.status < 300 ? answer : undefined
  const text = success ? textOf(success) : ''
  let rootKind: Finding['rootKind'] = isViewer(text)
    ? 'viewer'
    : /^\s*</.test(text)
      ? 'page'
      : 'api'
  const found = (file: DocumentFile | undefined): Finding => ({
    file,
    // A document that is given in hand goes by the root's URL.
    rootKind:
      file && !isObject(option) && file.url === success?.url && !isViewer(text)
        ? 'document'
        : rootKind,
    tried: search.tried,
    error: file ? undefined : search.error,
  })
  // A root that sends its visitors on to the documentation is still the API's.
  if (success && !success.url.startsWith(root.replace(/\/$/, '') + '/') && success.url !== root)
    rootKind = 'page'

  if (option && option !== true) return found(await given(option, question))
  const concurrency = isUrgent ? Math.max(limits.concurrency, 1) : BACKGROUND_REQUESTS
  let file = success && (await search.within(success))
  file ??= await search.among(declaredIn(links), 1)
  if (file || !option || search.error) return found(file)

  const mentioned = links.filter((link) => isDocumentation(link, root)).map(({ href }) => href)
  const accepts = (its: DocumentFile) => rootKind !== 'api' || concerns(root, its)
  for (const round of [mentioned.slice(0, FEW_LINKS), ...usualPlaces(root, isUrgent)])
    file ??= await search.among(round, concurrency, accepts)
  return found(file)
}

/** True for a page that is a way into the API by itself. */
export function isSite(resource: Resource): boolean {
  const answer = resource.response
  if (!answer || !/^\s*</.test(answer.body)) return false
  if (resource.forms().length > 0 && !isViewer(answer.body)) return true
  const home = resolveUrl('/', answer.url) ?? ''
  const pages = resource
    .links()
    .filter(({ href }) => href.startsWith(home) && !/\.(?!html?\b)\w+(\?|$)/.test(href))
  const ways = pages.filter((link) => link.rel !== 'self' && !isDocumentation(link, home))
  return (
    !isViewer(answer.body) &&
    new Set(ways.map(({ href }) => withoutFragment(href))).size > FEW_LINKS
  )
}

export function declaredIn(links: readonly Link[]): string[] {
  return links.filter(({ rel }) => /(^|\/)service-desc$/.test(rel)).map(({ href }) => href)
}

function isDocumentation(link: Link, root: string): boolean {
  const home = resolveUrl('/', root) ?? ''
  const words = `${link.rel} /${link.href.slice(home.length)}`
  return (
    link.href.startsWith(home) && !link.templated && !isRiskyLink(link) && DOCUMENTATION.test(words)
  )
}

/** The application's own choice may be on any origin, and may be a page that shows the document. */
async function given(option: string | object, question: Question): Promise<DocumentFile> {
  const { root, limits, fetch, isTrusted } = question
  const reference = asString(option instanceof URL ? option.href : option)
  if (!reference) return fileOf(getOwn(option, 'default') ?? option, root)
  const url = withoutFragment(resolveUrl(reference, root) ?? reference)
  const record = await fetch(url)
  if (!/^\s*</.test(record.body)) return parseFile(record, limits)

  const isBeside = (its: string) => resolveUrl('/', its) === resolveUrl('/', url)
  const search = new Search({ ...question, isTrusted: (its) => isTrusted(its) || isBeside(its) })
  const file = await search.within(record)
  if (file) return file
  throw search.error ?? new FormatError(url, 'it is a page, and names no OpenAPI document')
}
