import * as relkit from 'relkit/store'
import { expect } from 'vitest'
import { names } from './contract.js'
import { modelsOf, THINGS } from './sample-data.js'

export async function dataOf(query) {
  const found = []
  for await (const { data } of query) found.push(data)
  return found
}

/** Checks a store that holds a fixture. Users have data like those: never regenerate one. */
export async function expectSampleData(store, nextAuthor = 11) {
  const { things, long, authors, books } = modelsOf(relkit, store, { indexes: ['title'] })
  expect(await dataOf(things.query())).toEqual(THINGS)
  for (const thing of THINGS) expect((await things.load(thing)).data).toEqual(thing)
  expect(await names(long.query())).toEqual(['kept'])
  for (const id of [9, 10, -50, 1e21]) {
    expect((await authors.load({ id })).data.name).toBe(`Author ${id}`)
  }
  expect(await names(books.query().filter({ author: 10 }).sort('title'))).toEqual(['c', 'a'])
  expect(await books.query().count()).toBe(3)

  // The highest key is deleted before any is generated, and is still not given out.
  await authors.delete({ id: 10 })
  expect((await authors.insert({ name: 'Next' })).url).toBe(`/authors/${nextAuthor}`)
}
