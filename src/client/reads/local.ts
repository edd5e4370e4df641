import { schemaOptions } from '../../formats/hyper-schema/options.js'
import { withSchema } from '../../formats/hyper-schema/with-schema.js'
import { readJsonValue } from '../../formats/json/read.js'
import { localResource } from '../../formats/read.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { parseJson } from '../../model/parse-json.js'
import { applyPatch, type PatchOperation } from '../../model/patch.js'
import type { ReadSettings } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import type { JsonSchema, Schema } from '../../model/schema.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { loadSchema } from '../../schema/load.js'
import { loadDocument } from '../descriptions/describe.js'
import type { Session } from '../session.js'

export async function fromData(
  session: Session,
  data: unknown,
  schema?: JsonSchema | string,
): Promise<Resource> {
  const { settings } = session
  const options = () =>
    schemaOptions({ settings, load: (url) => loadDocument(session, url) }, settings.root)
  return createLocal(
    data,
    schema === undefined ? schema : await loadSchema(schema, options()),
    settings,
  )
}

export function patchLocally(resource: Resource, operations: readonly PatchOperation[]): Resource {
  const { settings } = internalsOf(resource).origin
  return createLocal(applyPatch(resource.data, operations), resource.schema, settings)
}

function createLocal(data: unknown, schema: Schema | undefined, settings: ReadSettings): Resource {
  // A copy, since a resource freezes its data, and as JSON, so that it is what a server would give.
  const { value } = parseJson(stringifyJson(data), 'The data', settings.limits.depth)
  const reading = readJsonValue(value, settings)
  return localResource(
    schema ? withSchema(reading, schema, { base: settings.root, settings }) : reading,
    settings,
  )
}
