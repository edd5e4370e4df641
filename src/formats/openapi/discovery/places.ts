import { originOf, pathOf } from '../../../model/url.js'

/** Where frameworks serve the document unless they are told otherwise. */
const USUAL = [
  'openapi.json',
  'swagger.json',
  'v3/api-docs',
  'schema/',
  'api/schema/',
  'api-json',
  'swagger/v1/swagger.json',
  'documentation/json',
  'docs.jsonopenapi',
  'api-docs/v1/swagger.yaml',
]
/** Worth a request only for an API that is of no use without one. Some are pages that name it. */
const RARER = [
  ...['openapi.yaml', 'openapi', 'openapi/v1.json', 'q/openapi', 'v2/api-docs', 'swagger.yaml'],
  ...['swagger/doc.json', 'schema/openapi.json', 'docs/api.json', 'docs/json', 'doc'],
  ...['api/openapi.json', 'api/v1/openapi.json', 'api/swagger.json', 'api/doc.json'],
  ...['docs', 'api-docs/', 'swagger/', 'api/docs', 'api/documentation'],
]

/** The addresses to try, in rounds: under the root first, and then above it. */
export function usualPlaces(root: string, isThorough: boolean): string[][] {
  const origin = originOf(root)
  const own = pathOf(root).replace(/(?<=[^/])\/[^/]*\.(html?|json|php)$/, '')
  const parent = own === origin ? own : own.replace(/\/[^/]*$/, '')
  const folders = [...new Set(isThorough ? [own, parent, origin] : [own, origin])]
  const seen = new Set([root])
  return (isThorough ? [USUAL, RARER] : [USUAL]).flatMap((names) =>
    folders.map((folder) =>
      names
        // `/api/api/schema/` is nobody's.
        .filter((name) => !(folder.endsWith('/api') && /^api[/-]/.test(name)))
        .map((name) => `${folder}/${name}`)
        .filter((url) => !seen.has(url) && seen.add(url)),
    ),
  )
}
