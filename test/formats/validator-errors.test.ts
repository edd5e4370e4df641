import { createClient } from 'relkit/core'
import { expect, test } from 'vitest'
import { json, serve } from '../support/serve.js'

const missing = "must have required property 'city'"
const params = { missingProperty: 'city' }
const nest = (message) => ({ statusCode: 400, error: 'Bad Request', message })

test.each([
  ['Fastify', nest(`body/name must be string, body/address ${missing}`)],
  [
    'Fastify 3',
    nest("body.name should be string, body.address should have required property 'city'"),
  ],
  [
    'LoopBack',
    {
      error: {
        statusCode: 422,
        message: 'Invalid',
        details: [
          { path: '/name', code: 'type', message: 'must be string', info: { type: 'string' } },
          { path: '/address', code: 'required', message: missing, info: params },
        ],
      },
    },
  ],
  [
    "LoopBack's models",
    {
      error: {
        statusCode: 422,
        message: 'Invalid',
        details: {
          context: 'Shop',
          codes: { name: ['presence'] },
          messages: { name: ['is blank'], 'address.city': ['is blank'] },
        },
      },
    },
  ],
  [
    'Feathers',
    {
      name: 'BadRequest',
      message: 'validation failed',
      code: 400,
      data: [
        { instancePath: '/name', message: 'must be string', params: {} },
        { instancePath: '/address', message: missing, params },
      ],
    },
  ],
  [
    'Ajv 6',
    {
      errors: [
        { dataPath: "['name']", message: 'should be string', params: {} },
        { dataPath: '.address', message: missing, params: { missingProperty: '.city' } },
      ],
    },
  ],
  [
    'express-openapi-validator',
    {
      message: 'request/body/name must be string',
      errors: [
        { path: '/body/name', message: 'must be string', errorCode: 'type.openapi.validation' },
        { path: '/body/address/city', message: missing, errorCode: 'required.openapi.validation' },
      ],
    },
  ],
  [
    'NestJS',
    nest([
      'name should not be empty',
      'Try again',
      'you must pay first',
      'address.city must be a string',
    ]),
  ],
  [
    'NestJS, of unknown keys and lists',
    nest(['each value in name must be a string', 'address.property city should not exist']),
  ],
  [
    'NestJS, with objects',
    nest([
      { property: 'name', constraints: { isString: 'name must be a string' }, children: [] },
      {
        property: 'address',
        children: [{ property: 'city', constraints: { isString: 'Not a city' } }],
      },
    ]),
  ],
])('the errors of %s reach their fields', async (_, body) => {
  const api = await serve({ '/': json(body, { status: 400 }) })
  const { fieldErrors } = await createClient({ root: api.root })
    .get()
    .catch((error) => error)
  expect(fieldErrors.map(({ pointer }) => pointer)).toEqual(['/name', '/address/city'])
})

test('Fastify names a field that has a space in its name', async () => {
  const api = await serve({ '/': json(nest('body/unit price must be number'), { status: 400 }) })
  await expect(createClient({ root: api.root }).get()).rejects.toMatchObject({
    fieldErrors: [{ pointer: '/unit price', message: 'must be number' }],
  })
})
