import type { ReadContext, Whereabouts } from '../../formats/read.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'

type Reader = typeof import('../../formats/read.js')

let reader: Reader | undefined

/** Called as a request starts, so that the code arrives while the server is at work. */
export async function loadReader(): Promise<Reader> {
  return (reader ??= await import('../../formats/read.js'))
}

/** A response's resource. A promise only while the code that reads it is still to load. */
export function read(
  record: ResponseRecord,
  context: ReadContext,
  whereabouts?: Whereabouts,
): Resource | Promise<Resource> {
  const readWith = ({ readResponse }: Reader) => readResponse(record, context, whereabouts)
  return reader ? readWith(reader) : loadReader().then(readWith)
}
