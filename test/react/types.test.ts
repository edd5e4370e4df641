import { expect, test } from 'vitest'
import { typeErrors } from '../support/type-errors.js'

test('results are typed by hand, or from the map of relations', { timeout: 240_000 }, () => {
  const errors = typeErrors(`
    import { createClient, useCollection, useRel, useResource } from 'relkit'
    interface Book { title: string }
    declare module 'relkit/core' {
      interface Relations { author: { name: string } }
    }
    const client = createClient()
    const book = useResource<Book>()
    if (book.status === 'success') book.data.title.length
    useCollection<Book>().items[0]?.data.title.length
    useRel(['books', 'author']).data?.name.length
    useRel<Book>('anything').data?.title.length
    void (await client.follow('/', 'author')).data.name.length
    void (await client.follow<Book>('/', 'anything')).data.title.length
    void (await client.traverse(['books', 'author']))[0]?.data.name.length

    useResource<Book>().data.title
    useRel(['books', 'author']).data?.title
    void (await client.follow('/', 'unmapped')).data.name
  `)
  expect(errors).toEqual([
    "Object is possibly 'undefined'.",
    "Property 'title' does not exist on type '{ name: string; }'.",
    "Object is of type 'unknown'.",
  ])
})
