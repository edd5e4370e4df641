import type { ReadSettings, Source } from '../../model/reading.js'
import type { JsonSchema } from '../../model/schema.js'
import type { LoadOptions } from '../../schema/load.js'
import { readSchemaFolder } from './folder.js'

const folders = new WeakMap<ReadSettings, Record<string, JsonSchema>>()

/** How a client loads a schema that is named at `base`. */
export function schemaOptions(
  { settings, load }: { settings: ReadSettings; load: (url: string) => Promise<Source> },
  base: string | undefined,
): LoadOptions {
  return { base, load, limits: settings.limits, schemas: givenSchemas(settings) }
}

function givenSchemas(settings: ReadSettings): Record<string, JsonSchema> {
  const { schemas, limits } = settings
  if (typeof schemas !== 'string' && !(schemas instanceof URL)) return schemas
  let read = folders.get(settings)
  if (!read) folders.set(settings, (read = readSchemaFolder(schemas, limits.depth)))
  return read
}
