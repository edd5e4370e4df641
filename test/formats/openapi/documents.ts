import { json } from '../../support/serve.js'

export const answering = (schema) => ({
  responses: { 200: { description: '', content: { 'application/json': { schema } } } },
})
export const taking = (schema) => ({
  requestBody: { content: { 'application/json': { schema } } },
  responses: { 201: { description: '' } },
})

export const PLANT = {
  type: 'object',
  properties: { id: { type: 'integer', readOnly: true }, name: { type: 'string' } },
}
export const PLANTS = [{ id: 1, name: 'Fern' }]

/** A document with one collection, `/plants`. */
export function nursery({ prefix = '', plant = PLANT, ...rest } = {}) {
  const schema = { $ref: '#/components/schemas/Plant' }
  return {
    openapi: '3.0.3',
    info: { title: 'Nursery', version: '1' },
    paths: {
      [`${prefix}/plants`]: {
        get: answering({ type: 'array', items: schema }),
        post: taking(schema),
      },
      [`${prefix}/plants/{id}`]: { get: answering(schema), put: taking(schema) },
    },
    ...rest,
    components: { schemas: { Plant: plant }, ...rest.components },
  }
}

export const page = (html) => json(html, { type: 'text/html' })
export const script = (text) => json(text, { type: 'text/javascript' })
export const yaml = (text) => json(text, { type: 'application/yaml' })

/** Where the home says the plants are. */
export async function plantsUrl(client) {
  return (await client.get()).link('plants')?.href
}
