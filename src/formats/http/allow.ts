import type { DescribeContext, Source } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { isHttpUrl, withoutQuery } from '../../model/url.js'

const WRITE_METHODS = ['POST', 'PUT', 'PATCH', 'DELETE']

/** The methods in an `Allow` header, or `undefined` if there is none. */
export function allowedMethods(response: ResponseRecord | undefined): string[] | undefined {
  // A 201 comes from the collection, and its header is not about the record that it holds.
  const header = response?.status === 201 ? undefined : response?.headers.allow
  return header === undefined ? undefined : (header.toUpperCase().match(/[^\s,]+/g) ?? [])
}

export function allowsWrites(response: ResponseRecord | undefined): boolean | undefined {
  return allowedMethods(response)?.some((method) => WRITE_METHODS.includes(method))
}

/** Where writes go. All the pages of a collection share one target. */
export function writeTarget({ url, items }: Resource): string | undefined {
  return url && items ? withoutQuery(url) : url
}

/** Sends `OPTIONS` if the response allows a write, or says nothing and there is reason to ask. */
export async function askOptions(
  { resource, probe, options }: DescribeContext,
  isExpected = false,
): Promise<Source | undefined> {
  const target = writeTarget(resource)
  const isWorthAsking = allowsWrites(resource.response) ?? (probe || isExpected)
  return target && isHttpUrl(target) && isWorthAsking ? options(target) : undefined
}
