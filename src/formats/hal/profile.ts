import { getOwn, isObject } from '../../model/json.js'
import { expandLink } from '../../model/link.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import { isHttpUrl, originOf } from '../../model/url.js'
import { fieldsOf } from '../../schema/fields.js'
import { localSchema } from '../../schema/load.js'

/** Spring Data REST gives the schema of a list's members at its `profile`, if asked for one. */
export async function withProfileFields(
  reading: Reading,
  { resource, load }: DescribeContext,
): Promise<Reading> {
  const link = resource.link('profile')
  const url = link && expandLink(link)
  // A profile is first of all a name, and need not lead anywhere.
  if (!url || !isHttpUrl(url) || !resource.url || originOf(url) !== originOf(resource.url))
    return reading
  const { json } = (await load(url).catch(() => undefined)) ?? {}
  if (!isObject(json) || !json.$schema || !isObject(getOwn(json, 'properties'))) return reading

  const fields = fieldsOf(localSchema(json))
    .filter(({ readOnly }) => !readOnly)
    // Its only URIs are associations.
    .map((field) => (field.kind === 'url' ? { ...field, kind: 'relation' as const } : field))
  return fields.length > 0 ? { ...reading, writer: { fields: () => fields } } : reading
}
