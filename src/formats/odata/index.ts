import { getOwn, isObject } from '../../model/json.js'
import type { Format } from '../format.js'

export const odata: Format = {
  name: 'odata',
  recognizes: ({ json, headers, parameters }) =>
    isObject(json) &&
    ('odata-version' in headers ||
      'odata.metadata' in parameters ||
      /\$metadata(#|\?|$)/.test(String(getOwn(json, '@odata.context') ?? json['@context']))),
  load: () => import('./read.js').then(({ readOData }) => readOData),
}
