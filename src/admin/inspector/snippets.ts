import { contentsOf } from '../../client/cache/contents.js'
import { locate } from '../../client/reads/target.js'
import type { Session } from '../../client/session.js'
import { acceptOf } from '../../client/transport/accept.js'
import { needsValues } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { pathOf } from '../../model/url.js'

const SECRET_PARAMETER =
  /([?&][^=&]*(?:token|key|secret|password|signature|auth|nonce)[^=&]*=)[^&#]*/gi
const MASK = '***'

/** The request as a curl command. Credentials are named, and their values masked. */
export function toCurl(session: Session, url: string): string {
  const { auth, headers } = session.options
  const secrets = new Set([...new Headers(headers).keys(), ...(auth ? ['authorization'] : [])])
  const lines = [`accept: ${acceptOf(session)}`, ...[...secrets].map((name) => `${name}: ${MASK}`)]
  const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`
  return [`curl --globoff ${quote(masked(url))}`, ...lines.map((line) => `-H ${quote(line)}`)].join(
    ' \\\n  ',
  )
}

/** A component that reaches a URL from the root, by relations where the cache shows a way. */
export function toReact(session: Session, url: string): string {
  const way = findWay(session, url)
  const hook = way?.rels.length ? 'useRel' : 'useResource'
  return [
    `import { ResourceView, ${hook} } from 'relkit'`,
    '',
    'export function Screen() {',
    ...readerOf(way, url).map((line) => `  ${line}`),
    '  return <ResourceView resource={resource} error={error} />',
    '}',
  ].join('\n')
}

function readerOf(way: Way | undefined, url: string): string[] {
  if (!way?.rels.length)
    return [`const { resource, error } = useResource(${way ? '' : literal(masked(url))})`]
  const path = `[${way.rels.map(literal).join(', ')}]`
  const params = [...new URL(masked(url)).searchParams].map(
    ([name, value]) => `${literal(name)}: ${literal(value)}`,
  )
  const options = way.needsQuery ? `, { params: { ${params.join(', ')} } }` : ''
  if (!way.fansOut) return [`const { resource, error } = useRel(${path}${options})`]
  return [
    `const { resources, error } = useRel(${path}${options})`,
    `const resource = resources.find(({ url }) => url === ${literal(masked(url))})`,
  ]
}

interface Way {
  rels: string[]
  /** True if the relations lead to other resources as well. */
  fansOut: boolean
  /** True if they lead to the URL but for its query. */
  needsQuery?: boolean
}

/** The shortest path of relations from the root, through what is in the cache. */
function findWay(session: Session, url: string): Way | undefined {
  const root = locate(session, undefined)
  const ways = new Map<string, Way>([[root, { rels: [], fansOut: false }]])
  const copies = new Map<string, Resource>()
  for (const [from, way] of ways) {
    const loaded = session.cache.peek(from)
    const resource = loaded
      ? (session.descriptions.peek(loaded, 'links') ?? loaded)
      : copies.get(from)
    if (!resource) continue
    if (loaded) contentsOf(resource).forEach((copy, its) => copies.set(its, copy))
    for (const rel of [...resource.rels(), 'item']) {
      const links = resource.links(rel).filter((link) => !needsValues(link))
      const members = rel === 'item' ? (resource.items ?? []) : resource.embedded(rel)
      const targets = new Set([
        ...links.map((link) => locate(session, link)),
        ...members.flatMap(({ url }) => url ?? []),
      ])
      for (const target of targets) {
        if (!ways.has(target))
          ways.set(target, { rels: [...way.rels, rel], fansOut: way.fansOut || targets.size > 1 })
      }
    }
  }
  const [, near] =
    [...ways].find(([other, { rels }]) => rels.length > 0 && pathOf(other) === pathOf(url)) ?? []
  return ways.get(url) ?? (near && { ...near, needsQuery: true })
}

function masked(url: string): string {
  return url.replace(SECRET_PARAMETER, `$1${MASK}`)
}

function literal(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`
}
