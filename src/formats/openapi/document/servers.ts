import { asString, getOwn, isObject, toList, type JsonObject } from '../../../model/json.js'
import { originOf, pathOf, resolveUrl } from '../../../model/url.js'

/** How a document stands to the client that reads it. */
export interface Setting {
  root: string
  /** What the root turned out to be. A viewer is a page that shows the document. */
  rootKind: 'api' | 'page' | 'viewer' | 'document'
  isTrusted(url: string): boolean
}

interface Server {
  /** Absent if it is relative, or is left to a variable. */
  origin: string | undefined
  segments: string[]
  /** The segments that are only a variable's default. */
  open: Set<string>
}

const HOST =
  /^([^/]*\/\/[^/]*|(localhost|[\w-]+(\.[\w-]+)*\.[a-z]{2,}|[\d.]{7,})(:\d+)?(?=\/|$)|\{[^/]*)/i

const DOCUMENT_PATH = /openapi|swagger|doc|schema|spec|json|ya?ml/i

/** The servers that a document, a path or an operation names. */
export function serversOf(json: JsonObject, documentUrl: string, root: string): Server[] {
  // A copy that is kept elsewhere still speaks of the API.
  const base = resolveUrl('/', documentUrl) === resolveUrl('/', root) ? documentUrl : root
  const { host, basePath, schemes } = json
  const prefix = `/${asString(basePath) ?? ''}`.replace(/^\/+/, '/')
  const old = asString(host)
    ? toList(schemes ?? ['https', 'http']).map((scheme) => `${scheme}://${host}${prefix}`)
    : toList(asString(basePath) && prefix)
  const written = [...toList(json.servers), ...old.map((url) => ({ url }))]
  return written.filter(isObject).map((server) => readServer(server, base))
}

function readServer({ url, variables }: JsonObject, documentUrl: string): Server {
  const open = new Set<string>()
  const filled = (asString(url) ?? '/')
    .trim()
    .replace(/\{([^{}]+)\}/g, (variable, name: string) => {
      const value = String(getOwn(getOwn(variables, name), 'default') ?? variable)
      open.add(value)
      return value
    })
  const host = HOST.exec(filled)?.[0] ?? ''
  const rest = filled.slice(host.length)
  const path = host || rest.startsWith('/') ? rest : pathIn(resolveUrl(rest || '/', documentUrl))
  const origin = /^(https?:)?\/\/./i.test(host) ? resolveUrl(host, documentUrl) : undefined
  return { origin: origin && originOf(origin), segments: segmentsOf(path), open }
}

/**
 * What every path is appended to. A document's host is mostly a demo or its author's machine, so
 * only its prefix counts, and the root corrects that where the API is mounted somewhere else.
 */
export function baseOf(
  servers: Server[],
  paths: string[],
  documentUrl: string,
  setting: Setting,
): string {
  const origin = originOf(setting.root)
  const here = servers.filter((server) => server.origin === origin)
  const trusted = servers.find((server) => server.origin && setting.isTrusted(server.origin))
  if (trusted && here.length === 0 && servers.every((server) => server.origin))
    return trusted.origin + pathFrom(prefixOf(trusted, paths))

  const candidates = [...here, ...servers].map((its) => ({
    ...its,
    segments: prefixOf(its, paths),
  }))
  const [first = { origin, segments: [], open: new Set<string>() }] = candidates
  const root = segmentsOf(pathIn(setting.root))
  const document = documentUrl.startsWith(`${origin}/`) ? segmentsOf(pathIn(documentUrl)) : []
  // The address of documentation does not say where the API is, but some APIs answer with theirs.
  const isDocumentation =
    setting.rootKind === 'viewer' ||
    (setting.rootKind === 'document' &&
      (DOCUMENT_PATH.test(pathFrom(root)) || pathOf(documentUrl) !== pathOf(setting.root)))
  const anchors = isDocumentation ? [document] : [root]
  if (root.length === 0) anchors.push(document)

  for (const anchor of anchors) {
    for (let mount = 0; mount < anchor.length; mount++) {
      for (const server of candidates.length > 0 ? candidates : [first]) {
        const prefix = fit(server, anchor.slice(mount), anchor === root ? paths : undefined)
        if (prefix) return origin + pathFrom([...anchor.slice(0, mount), ...prefix])
      }
    }
  }

  const declared = first.segments.filter((segment) => !segment.includes('{'))
  const holdsDocument = root.every((segment, index) => segment === document[index])
  const isBeside = setting.rootKind === 'page' && (declared.length > 0 || !holdsDocument)
  if (root.length === 0 || isDocumentation || isBeside) return origin + pathFrom(declared)
  // The root is where the user said the API is, so nothing is sent outside it.
  return origin + pathFrom(holdsDocument && !first.origin ? [...root, ...declared] : root)
}

/** A server's prefix, unless the paths have it already. */
function prefixOf({ segments }: Server, paths: string[]): string[] {
  const start = `${pathFrom(segments)}/`
  const isRepeated = paths.length > 1 && paths.every((path) => `${path}/`.startsWith(start))
  return isRepeated ? [] : segments
}

/**
 * The server's prefix with its variables taken from a URL's segments, if those lie along it. Given
 * `paths`, the URL is the root, which may stop short of the prefix's end or go on into a path.
 */
function fit({ segments, open }: Server, along: string[], paths?: string[]): string[] | undefined {
  const isOpen = (segment: string, index: number) =>
    open.has(segment) && (paths ? true : index < along.length - 1 && index > 0)
  const agrees = segments.every(
    (segment, index) =>
      segment === along[index] || (index < along.length ? isOpen(segment, index) : !!paths),
  )
  const rest = along.slice(segments.length)
  const leadsOn = () => paths?.some((path) => startsWith(segmentsOf(path), rest))
  const isNamed = segments.some((segment) => !open.has(segment))
  if (!agrees || !(isNamed || (paths && (rest.length === 0 || leadsOn())))) return undefined
  return segments.map((segment, index) => along[index] ?? segment)
}

function startsWith(path: string[], start: string[]): boolean {
  return start.every((its, index) => its === path[index] || (index > 0 && path[index]?.[0] === '{'))
}

function pathIn(url = ''): string {
  return pathOf(url).replace(/^\w+:\/\/[^/]*/, '')
}

function segmentsOf(path: string): string[] {
  return pathOf(path).split('/').filter(Boolean)
}

function pathFrom(segments: string[]): string {
  return segments.map((segment) => `/${segment}`).join('')
}
