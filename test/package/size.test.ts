import { rmSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { scratchFolder } from '../../scripts/project.js'
import { firstLoad, IMPORTS, installLibrary } from './first-load.js'

const folder = scratchFolder('size')
beforeAll(() => installLibrary(folder))
afterAll(() => rmSync(folder, { recursive: true }))

const ON_DEMAND = [
  'ajv/',
  'dompurify/',
  'parse5/',
  '@dagrejs/dagre/',
  'relkit/dist/admin/map/api-map',
]
const among = (modules) => ON_DEMAND.filter((name) => modules.some(({ id }) => id.startsWith(name)))

describe.each(Object.keys(IMPORTS))('the first load of %s', (name) => {
  let load
  beforeAll(async () => {
    load = await firstLoad(folder, IMPORTS[name])
  })

  test('counts TanStack Query', () => {
    expect(load.modules.some(({ id }) => id.startsWith('@tanstack/query-core/'))).toBe(true)
  })

  test('leaves Ajv, DOMPurify, parse5 and the map for later', () => {
    expect(among(load.modules)).toEqual([])
    if (name === 'admin') expect(among(load.laterModules)).toEqual(ON_DEMAND)
  })
})
