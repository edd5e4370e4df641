import { LimitError } from '../../model/errors/limit-error.js'
import { getOwn } from '../../model/json.js'
import { memberOf } from '../../model/lazy.js'
import type { DescribeContext, Reading, Source } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { pathOf, resolveUrl } from '../../model/url.js'
import { allowedMethods, askOptions } from '../http/allow.js'
import { parseLinkHeader } from '../http/link-header.js'
import { HYDRA, localName, type Context, type RemoteContexts } from './context.js'
import { Documentation, iriOf } from './documentation.js'
import { readGraph, type Graph } from './graph.js'
import { idOf, urlOf, type Node } from './node.js'
import { formsOf, methodOf, ownOperations, writerOf } from './operations.js'
import { contextName, isApiPlatform, type Subject } from './subject.js'

type Reread = (remote: RemoteContexts) => { graph: Graph; node?: Node; reading: Reading }

/** Adds what remote contexts and the API's documentation say. */
export async function describe(
  own: Context,
  reread: Reread,
  context: DescribeContext,
): Promise<Reading> {
  const linked =
    context.resource.link('apiDocumentation')?.href ?? documentationLink(context.source)
  const contexts = loadContexts(own, context)
  const url = linked ?? vocabularyUrl(own.withRemote((await contexts).remote))
  const documentation = url === undefined ? undefined : await loadDocumentation(url, context)
  const { remote, failure } = await contexts
  // API Platform's documentation is enough without its contexts.
  if (failure && (!documentation || failure instanceof LimitError)) throw failure
  const { graph, node, reading } = reread(remote)
  if (!node) return reading

  const isCollection = memberOf(reading, 'items') !== undefined
  const subject: Subject = {
    node,
    graph,
    ...(documentation && (await lookUp({ node, graph, documentation }, isCollection, context))),
  }
  if (!subject.operations && ownOperations(node).length === 0) {
    const allowed =
      allowedMethods(context.resource.response) ?? allowedMethods(await askOptions(context))
    subject.operations = (allowed ?? [])
      .filter((method) => (method === 'POST') === isCollection)
      .map((method) => ({ json: { method }, context: node.context }))
  }
  subject.operations ??= []
  const isEntryPoint = pathOf(documentation?.entryPoint ?? '') === pathOf(urlOf(node) ?? '?')
  return {
    ...reading,
    title: () => memberOf(reading, 'title') ?? (isEntryPoint ? documentation?.title : undefined),
    forms: () => formsOf(subject),
    formsAreComplete: true,
    writer: writerOf(subject),
  }
}

async function loadContexts(context: Context, { load, settings }: DescribeContext) {
  const remote = new Map(context.remote)
  const maximum = settings.limits.schemaReferences
  let failure: unknown
  for (;;) {
    const missing = [...context.withRemote(remote).urls].filter((url) => !remote.has(url))
    if (missing.length === 0) return { remote, failure }
    if (remote.size + missing.length > maximum)
      return { remote, failure: new LimitError(context.documentUrl, 'schemaReferences', maximum) }
    for (const url of missing) {
      const source = await load(url).catch((error: unknown) => void (failure ??= error))
      remote.set(url, getOwn(source?.json, '@context'))
    }
  }
}

async function loadDocumentation(url: string, context: DescribeContext): Promise<Documentation> {
  const source = await context.load(url)
  const { remote } = await loadContexts(readGraph(source, new Map()).context, context)
  return new Documentation(readGraph(source, remote))
}

/** API Platform's vocabulary is its documentation, which helps where CORS hides the `Link` header. */
function vocabularyUrl(context: Context): string | undefined {
  return /^(http.*\/docs(?:\.jsonld)?)#$/.exec(context.expand(''))?.[1]
}

/** An embedded node has no headers of its own. */
function documentationLink(source: Source | undefined): string | undefined {
  const links = parseLinkHeader(source?.headers.link ?? '', source?.url ?? '')
  const link = links.find(
    ({ rel }) => rel.toLowerCase() === `${HYDRA}apiDocumentation`.toLowerCase(),
  )
  return link && resolveUrl(link.href, source?.url)
}

async function lookUp(
  subject: Subject & { documentation: Documentation },
  isCollection: boolean,
  { get, resource }: DescribeContext,
): Promise<Partial<Subject>> {
  const { node, graph, documentation } = subject
  const { entryPoint } = documentation
  const home = entryPoint ? await get(entryPoint).catch(() => undefined) : undefined
  const entries = documentation.entries.map((entry) => ({
    entry,
    url: home && urlOfEntry(entry, home),
    memberClass: documentation.memberClassOf(entry),
  }))
  const collectionOf = (wanted: Node) => entries.find((its) => its.memberClass === wanted)?.url
  // Several of API Platform's classes may share one schema.org type.
  const named = node === graph.main ? documentation.classNamed(contextName(node)) : undefined
  const classes = named ? [named] : documentation.classesOf(node)
  const ofClasses = classes.flatMap((its) => documentation.operationsOf(its))

  if (!isCollection) {
    // API Platform lists here the POSTs of other routes, without saying which.
    const operations = ofClasses.filter(
      (its) => methodOf(its) !== 'POST' || !isApiPlatform(subject),
    )
    return { documentation, collectionOf, classes, operations: classes[0] && operations }
  }
  const path = pathOf(resource.url ?? '')
  const own = entries.find(({ url, memberClass }) =>
    home ? url !== undefined && pathOf(url) === path : named !== undefined && memberClass === named,
  )
  const memberClass = own?.memberClass ?? named
  return {
    documentation,
    collectionOf,
    classes: memberClass ? [memberClass] : [],
    operations: own
      ? documentation.nodesOf(own.entry, 'supportedOperation')
      : !named && classes[0]
        ? ofClasses
        : undefined,
  }
}

function urlOfEntry(entry: Node, home: Resource): string | undefined {
  return (home.link(iriOf(entry) ?? '') ?? home.link(localName(idOf(entry) ?? '')))?.href
}
