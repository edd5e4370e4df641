import { internalsOf, LazyResource } from '../../model/lazy-resource.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { apiOf } from './api/api.js'
import { readNow, withHome, withOpenApi } from './describe.js'
import { isSite } from './discovery/find.js'
import { openDocument } from './document/document.js'
import type { FileAccess } from './document/files.js'
import type { DocumentFile } from './document/parse.js'
import type { Setting } from './document/servers.js'
import type { ApiDocument } from './document/types.js'
import { listedRecord } from './read/listed-record.js'

/** What a document does for the responses of its API. */
export interface DescribedApi {
  readonly document: ApiDocument
  /** The resource of a response, as the document explains it. */
  read(resource: Resource): Resource
  describe(reading: Reading, context: DescribeContext): Promise<Reading>
  /** Rejects a record's edit or deletion that would go to a list. */
  checkSingle(method: string, url: string): Promise<void>
  /** True for the URL of an operation that only a user may run. */
  mayAct(url: string): boolean
  /** The answer for a record that has no `GET`, and only for such a one. */
  listed(url: string, get: DescribeContext['get']): Promise<ResponseRecord | undefined>
}

/** The responses that were read with a document at hand, by their envelopes. */
const explained = new WeakMap<object, ApiDocument>()

export async function enter(
  file: DocumentFile,
  setting: Setting & FileAccess,
): Promise<DescribedApi> {
  const document = await openDocument(file, setting)

  const explain = (resource: Resource): Reading => {
    const { reading, envelope, origin } = internalsOf(resource)
    if (!envelope || envelope.isParsed) return reading
    const before = explained.get(envelope)
    if (envelope.address !== setting.root)
      return before ? reading : readNow(reading, resource, document)
    if (before === document) return reading
    const isOwn = origin.source?.json ? setting.rootKind !== 'document' : isSite(resource)
    if (!isOwn) return withHome(blankHome(reading, document, setting), document)
    return withHome(before ? reading : readNow(reading, resource, document), document)
  }

  return {
    document,
    read(resource) {
      const internals = internalsOf(resource)
      const reading = explain(resource)
      if (internals.envelope) explained.set(internals.envelope, document)
      return reading === internals.reading ? resource : new LazyResource({ ...internals, reading })
    },
    async checkSingle(method, url) {
      const { checkSingle } = await import('./forms/index.js')
      checkSingle(apiOf(document), method, url)
    },
    mayAct: (url) => apiOf(document).mayAct(url),
    listed: (url, get) => listedRecord(apiOf(document), url, get, setting.limits.pages),
    describe(reading, context) {
      const late = explain(context.resource)
      if (late === reading) return withOpenApi(reading, context, document)
      const resource = new LazyResource({ ...internalsOf(context.resource), reading: late })
      return withOpenApi(late, { ...context, resource }, document)
    },
  }
}

/** Stands for a root that is a refusal, a greeting or documentation. */
function blankHome({ data }: Reading, { title }: ApiDocument, { root }: Setting): Reading {
  return { data, url: root, base: root, title: title ?? new URL(root).host, properties: [] }
}
