import { Ajv } from 'ajv'
import Ajv04 from 'ajv-draft-04'
import { Ajv2019 } from 'ajv/dist/2019.js'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { commonJsDefault } from './validation/common-js.js'

/** A draft's own schema, from the copies that Ajv carries, so that no request goes out for it. */
export function metaSchema(url: string): unknown {
  // Ajv registers none for draft 06. Draft 07's differs only by the keywords that it added.
  const id = url
    .replace('draft-06', 'draft-07')
    .replace(/^\w+/, url.includes('draft-') ? 'http' : 'https')
  const Dialect = id.includes('2020-12')
    ? Ajv2020
    : id.includes('2019-09')
      ? Ajv2019
      : id.includes('draft-04')
        ? commonJsDefault(Ajv04)
        : Ajv
  return new Dialect().schemas[id]?.schema
}
