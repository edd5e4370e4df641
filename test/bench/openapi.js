import assert from 'node:assert/strict'
import { parseOpenApi3Documentation } from '@api-platform/api-doc-parser'
import { dump, load } from 'js-yaml'
import { createClient } from '../../dist/core.js'
import { atMost, MB, measure, medians, ms, timesAsFast } from './measure.js'

const ROOT = 'http://127.0.0.1/'
const DOCUMENT = `${ROOT}openapi`
const COLLECTIONS = 250
const FIELDS = 20

const reference = (name) => ({ $ref: `#/components/schemas/${name}` })
const holding = (schema) => ({ description: 'OK', content: { 'application/json': { schema } } })
const fields = (make) => Array.from({ length: FIELDS }, (_, index) => make(`field_${index}`, index))
const word = (index) =>
  [...index.toString(26)].map((digit) => (parseInt(digit, 26) + 10).toString(36)).join('')

/** Shaped as generated documents are: for each collection its filters, a page, a record and an action. */
function createDocument() {
  const paths = {}
  const schemas = {}
  for (let index = 0; index < COLLECTIONS; index++) {
    const noun = `${word(index)}book`
    const name = noun[0].toUpperCase() + noun.slice(1)
    const properties = Object.fromEntries(
      fields((key, at) => [
        key,
        {
          type: at % 3 ? 'string' : 'integer',
          description: `What the ${noun} has as its ${key}.`,
          nullable: at % 4 === 0,
        },
      ]),
    )
    const id = { type: 'integer', readOnly: true }
    const parent = index % 5 ? { parent: reference(Object.keys(schemas).at(-3)) } : {}
    schemas[name] = { type: 'object', properties: { id, ...properties, ...parent } }
    schemas[`${name}Request`] = { type: 'object', required: ['field_1'], properties }
    schemas[`${name}Page`] = {
      type: 'object',
      properties: { count: id, results: { type: 'array', items: reference(name) } },
    }

    const operation = (verb, answer, more) => ({
      operationId: `${noun}s_${verb}`,
      description: `The ${verb} operation of ${noun}s, for anyone who has the permission.`,
      tags: [`area ${index % 12}`],
      responses: { 200: holding(reference(answer)), 403: { description: 'Forbidden' } },
      ...more,
    })
    const query = (key) => ({
      name: key,
      in: 'query',
      description: `Narrows by ${key}.`,
      schema: { type: 'string' },
    })
    const requestBody = holding(reference(`${name}Request`))
    const parameters = [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }]
    const filters = ['page', 'search', 'ordering', ...fields((key) => [key, `${key}__in`]).flat()]
    paths[`/${noun}s`] = {
      get: operation('list', `${name}Page`, { parameters: filters.map(query) }),
      post: operation('create', name, { requestBody }),
    }
    paths[`/${noun}s/{id}`] = {
      get: operation('read', name, { parameters }),
      put: operation('update', name, { parameters, requestBody }),
      patch: operation('change', name, { parameters, requestBody }),
      delete: operation('destroy', name, { parameters }),
    }
    paths[`/${noun}s/{id}/archive`] = { post: operation('archive', name, { parameters }) }
    paths[`/${noun}s/summary`] = { get: operation('summary', name) }
  }
  return {
    openapi: '3.0.3',
    info: { title: 'Large', version: '1' },
    paths,
    components: { schemas },
  }
}

/** A task that is given a `fetch` for the text, and must count as many as `expected`. */
function task(text, type, expected, work) {
  const bytes = new TextEncoder().encode(text)
  return async () => {
    const response = new Response(bytes, { headers: { 'content-type': type } })
    const fetch = async (url) => (url === DOCUMENT ? response : new Response(null, { status: 404 }))
    const { time, result } = await measure(() => work(fetch))
    assert.ok(expected(result), `It counted ${result}`)
    return { time }
  }
}

const isEveryCollection = (count) => count === COLLECTIONS
const isEveryPath = (count) => count === COLLECTIONS * 4

async function navigation(fetch) {
  return (await createClient({ root: ROOT, openapi: DOCUMENT, fetch }).get()).links().length
}

async function withApiDocParser(fetch) {
  const original = globalThis.fetch
  globalThis.fetch = fetch
  try {
    return (await parseOpenApi3Documentation(DOCUMENT)).api.resources.length
  } finally {
    globalThis.fetch = original
  }
}

export async function* openApiRows() {
  const document = createDocument()
  const json = JSON.stringify(document)
  const asJson = (...rest) => task(json, 'application/json', ...rest)
  const [parsing, relkit] = await medians(
    [
      asJson(
        isEveryPath,
        async (fetch) => Object.keys((await (await fetch(DOCUMENT)).json()).paths).length,
      ),
      asJson(isEveryCollection, navigation),
    ],
    { rounds: 15, warmUps: 3 },
  )
  // It takes seconds, so it runs once. It takes other paths for collections too.
  const [peer] = await medians([asJson((count) => count >= COLLECTIONS, withApiDocParser)], {
    rounds: 1,
    warmUps: 0,
  })
  const row = {
    work: `OpenAPI, ${MB(json.length)} of JSON: the navigation`,
    relkit: ms(relkit.time),
  }
  yield {
    ...row,
    beside: `\`response.json()\`: ${ms(parsing.time)}`,
    ...atMost(relkit.time / parsing.time, 2),
  }
  yield {
    ...row,
    beside: `api-doc-parser: ${ms(peer.time)}`,
    ...timesAsFast(peer.time / relkit.time, 3),
  }

  const yaml = dump(document, { noRefs: true })
  const asYaml = (...rest) => task(yaml, 'application/yaml', ...rest)
  const [loading, fromYaml] = await medians(
    [
      asYaml(
        isEveryPath,
        async (fetch) => Object.keys(load(await (await fetch(DOCUMENT)).text()).paths).length,
      ),
      asYaml(isEveryCollection, navigation),
    ],
    { rounds: 7 },
  )
  yield {
    work: `OpenAPI, the same as ${MB(yaml.length)} of YAML`,
    relkit: ms(fromYaml.time),
    beside: `js-yaml: ${ms(loading.time)}`,
    ...atMost(fromYaml.time / loading.time, 2),
  }
}
