import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { buildTypes } from '../../scripts/build/library.js'
import { ENTRIES, scratchFolder } from '../../scripts/project.js'
import { reportApi } from './api-report.js'

const folder = scratchFolder('types')
let report

beforeAll(async () => {
  await buildTypes(folder)
  report = await reportApi(folder, ENTRIES)
})
afterAll(() => rmSync(folder, { recursive: true }))

test('the public API is as its report says (npm run api:update accepts a change)', async () => {
  await expect(report.text).toMatchFileSnapshot('public-api.txt')
})

test('the public API has no `any`', () => {
  expect(report.anys).toEqual([])
})

test('an `any` is found in a type that is reached but not exported', async () => {
  writeFileSync(join(folder, 'inner.d.ts'), 'export interface Inner { list: any[] }')
  writeFileSync(join(folder, 'outer.d.ts'), "export function f(): import('./inner.js').Inner")
  const { anys } = await reportApi(folder, { outer: 'outer.ts' })
  expect(anys).toEqual(['Inner'])
})
