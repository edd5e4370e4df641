import fc from 'fast-check'

const rule = { $ref: '#/$defs/rule' }

export const SCHEMAS = {
  people: {
    type: 'object',
    properties: {
      id: { type: 'integer', readOnly: true },
      name: { type: 'string', pattern: '^(?!\\s)(\\S+\\s?)*$' },
      age: { type: 'number', multipleOf: 0.5, default: 0 },
      boss: { type: ['integer', 'null'] },
      tags: { type: 'array', uniqueItems: true, items: { type: 'string' } },
      marks: { additionalProperties: { items: { type: 'integer' } } },
      password: { type: 'string', writeOnly: true },
      rule,
    },
    $defs: {
      rule: {
        oneOf: ['all', 'any'].map((op) => ({ properties: { op: { const: op }, rule } })),
        unevaluatedProperties: false,
      },
    },
    links: [
      { rel: 'self', href: '/people/{id}' },
      { rel: 'boss', href: '/people/{boss}', mustExist: true },
      { rel: 'site', href: '{+note}' },
    ],
  },
  files: {
    properties: { folder: { type: 'string' }, name: { type: 'string' }, note: { type: 'string' } },
    links: [
      { rel: 'self', href: '/files/{folder}/{name}' },
      { rel: 'owner', href: '/people/{owner}', mustExist: true },
      { rel: 'source', href: 'https://example.com/{note}{?tags*}' },
    ],
  },
}

export const SEEDS = {
  people: [
    { name: 'One', password: 's3cret' },
    { name: 'Two', age: 7, boss: 1 },
    { name: 'Three' },
  ],
  files: [
    { folder: 'a', name: 'a', owner: 1 },
    { folder: 'a', name: '1', owner: 2 },
  ],
}

const NAMES = [
  ...'id name name age boss tags marks password rule op folder folder note owner'.split(' '),
  ...['__proto__', 'constructor', 'toString', '_links', '$gt', 'a.b', '', '0', '-', '\ud800'],
]
const TEXTS = ['a', 'a', '1', 'all', '', ' ', '..', '%', 'a/b', '\0', '\udfff', 'é\r\n', '(', '{x}']
const NUMBERS = '1 1 2 3 7 0 -0 -1 1.5 1e21 1e400 1e-400 9007199254740993 0.10000000000000000001'

const pick = (list) => fc.constantFrom(...list)
const mostly = (usual, other) => fc.oneof({ weight: 5, arbitrary: usual }, other)
const name = pick(NAMES)
const text = mostly(pick(TEXTS), fc.string({ unit: 'binary', maxLength: 5 }))
const number = pick(NUMBERS.split(' '))
const escaped = (value) => encodeURIComponent(value.toWellFormed())

/** As text, since no double could carry these numbers. */
const { json, object } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    text.map((value) => JSON.stringify(value)),
    number,
    pick(['null', 'true']),
    tie('object'),
    fc.array(tie('json'), { maxLength: 3 }).map((items) => `[${items}]`),
  ),
  object: fc
    .array(fc.tuple(name, tie('json')), { maxLength: 3 })
    .map((members) => `{${members.map(([key, value]) => `${JSON.stringify(key)}:${value}`)}}`),
}))

const pointer = fc
  .array(name, { maxLength: 2 })
  .map((keys) => JSON.stringify(keys.map((key) => `/${key}`).join('')))
const operation = fc
  .tuple(pick(['add', 'add', 'remove', 'replace', 'move', 'copy', 'test']), pointer, pointer, json)
  .map(([op, path, from, value]) => `{"op":"${op}","path":${path},"from":${from},"value":${value}}`)
const jsonPatch = fc.array(operation, { maxLength: 3 }).map((operations) => `[${operations}]`)

const segment = fc.oneof(number, text.map(escaped), pick(['%E0', '%00', 'x'.repeat(1200)]))
const parameter = fc
  .tuple(fc.oneof(pick(['q', 'sort', 'page', 'size']), name), fc.oneof(text, number, name))
  .map((pair) => pair.map(escaped).join('='))
const collection = pick(['/people', '/files'])
const record = mostly(
  pick(['/people/1', '/people/2', '/people/3', '/files/a/a', '/files/a/1', '/files/b/b']),
  fc.tuple(collection, fc.array(segment, { maxLength: 3 })).map((path) => path.flat().join('/')),
)
const search = fc
  .tuple(collection, fc.array(parameter, { maxLength: 3 }))
  .map(([path, query]) => `${path}?${query.join('&')}`)

const headers = mostly(
  pick([{}, { accept: 'application/json' }]),
  fc.dictionary(
    pick(['accept', 'if-match', 'if-none-match', 'content-type', 'content-length']),
    pick(['*', '"x"', 'W/', ',', 'text/csv', '*/*;q=x', 'application/json; charset="', '-1']),
    { minKeys: 1, maxKeys: 2 },
  ),
)
const garbled = fc.tuple(json, fc.nat(9)).map(([whole, length]) => whole.slice(0, length))

function request(methods, path, body = undefined, type = 'application/json') {
  return fc.record({
    method: pick(methods),
    path,
    headers: headers.map((others) => ({ 'content-type': type, ...others })),
    ...(body && { body: mostly(body, fc.oneof(json, garbled)) }),
  })
}

/** Mostly well formed, so that they get past the first checks. */
export const requests = fc.oneof(
  request(['GET', 'HEAD', 'OPTIONS'], fc.oneof(record, pick(['/', '/_schemas/files/record']))),
  request(['GET'], search),
  request(['POST'], collection, object),
  request(['PUT', 'PUT', 'PATCH', 'PATCH', 'POST'], record, object),
  request(['PATCH'], record, object, 'application/merge-patch+json'),
  request(['PATCH'], record, jsonPatch, 'application/json-patch+json'),
  request(
    ['POST', 'DELETE'],
    record.map((path) => `${path}/rename`),
    object,
  ),
  request(['DELETE'], record),
)
