import { empty, json } from '../../support/serve.js'
import { connect } from '../../support/writes.js'

export const string = { type: 'string' }
export const integer = { type: 'integer' }
export const boolean = { type: 'boolean' }
export const object = (properties, required = [], more = {}) => ({
  type: 'object',
  properties,
  required,
  ...more,
})
export const array = (items) => ({ type: 'array', items })
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })

/** An operation that answers with JSON. */
export const gives = (schema, more = {}) => ({
  responses: { 200: { description: '', content: { 'application/json': { schema } } } },
  ...more,
})

/** An operation that takes a body. */
export const takes = (schema, { type = 'application/json', ...more } = {}) => ({
  requestBody: { required: true, content: { [type]: { schema } } },
  responses: { 204: { description: '' } },
  ...more,
})

export const does = (more = {}) => ({ responses: { 204: { description: '' } }, ...more })

export const parameter = (place, name, schema = string, required = true) => ({
  in: place,
  name,
  schema,
  required,
})

export const Book = object({ id: { ...integer, readOnly: true }, title: string, pages: integer }, [
  'id',
  'title',
])

/** The paths of a list and its records, with these operations added to each. */
export function shelf(name, schema, onList = {}, onRecord = {}) {
  return {
    [`/${name}`]: { get: gives(array(schema)), ...onList },
    [`/${name}/{id}`]: { get: gives(schema), ...onRecord },
  }
}

/**
 * A client of a server that has these paths in its document. It reads from `answers`, which a test
 * may change, and accepts every write that has no answer there.
 */
export async function described(paths, answers, { schemas = {}, openapi, ...options } = {}) {
  const document = openapi ?? {
    openapi: '3.0.3',
    info: { title: 'Shop', version: '1' },
    paths,
    components: { schemas },
  }
  const api = await connect(
    (request) => {
      const { pathname, search } = new URL(request.url)
      const isRead = request.method === 'GET'
      const answer = isRead
        ? (answers[pathname + search] ?? answers[pathname])
        : answers[`${request.method} ${pathname}`]
      if (answer === undefined) return empty(isRead || request.method === 'OPTIONS' ? 404 : 204)
      return answer instanceof Response ? answer.clone() : json(answer)
    },
    { openapi: document, ...options },
  )
  return { ...api, formAt: async (path, name) => (await api.open(path)).form(name) }
}

export const fieldsOf = (form) =>
  Object.fromEntries(form.fields.map((field) => [field.name, field]))
export const namesOf = (form) => form.fields.map(({ name }) => name)
