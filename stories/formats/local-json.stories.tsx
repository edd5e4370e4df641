import type { Meta, StoryObj } from '@storybook/react-vite'
import { useState, type FormEvent } from 'react'
import { createClient, HypermediaProvider, PropList, type Resource } from 'relkit'

const client = createClient({
  schemas: {
    book: {
      required: ['title'],
      properties: {
        title: { type: 'string' },
        price: { type: 'number', multipleOf: 0.01 },
        authors: { type: 'array', items: { $ref: 'author' } },
      },
      links: [{ rel: 'self', href: '/books/{id}' }],
    },
    author: { properties: { name: { type: 'string', title: 'Full name' } } },
  },
})

const PATCH = `[
  { "op": "replace", "path": "/id", "value": 2 },
  { "op": "add", "path": "/authors/-", "value": { "name": "Tobias Quill" } }
]`

function LocalResource({ initial }: { initial: Resource }) {
  const [book, setBook] = useState(initial)
  const [status, setStatus] = useState('')

  async function apply(event: FormEvent<HTMLFormElement>) {
    event.preventDefault()
    try {
      const operations = JSON.parse(String(new FormData(event.currentTarget).get('patch')))
      const patched = (await client.patch(book, operations)) ?? book
      const { valid, errors } = await client.validate(patched)
      if (valid) setBook(patched)
      setStatus(valid ? 'Applied.' : errors.map(({ message }) => message).join('. '))
    } catch (error) {
      setStatus((error as Error).message)
    }
  }

  return (
    <HypermediaProvider client={client}>
      <h2>{book.url}</h2>
      <PropList resource={book} />
      <form onSubmit={apply}>
        <label>
          JSON Patch
          <textarea
            name="patch"
            defaultValue={PATCH}
            rows={5}
            style={{ display: 'block', width: '100%' }}
          />
        </label>
        <button>Apply</button>
        <p role="status">{status}</p>
      </form>
    </HypermediaProvider>
  )
}

/** A resource with no server: its URL comes from its schema, and a patch gives a new one. */
export default { title: 'Formats/Local JSON resource' } satisfies Meta

const DATA = { id: 1, title: 'The Salt Roads', price: 19.99, authors: [{ name: 'Ilse Marwood' }] }

export const Book: StoryObj = {
  loaders: [async () => ({ book: await client.fromData(DATA, 'book') })],
  render: (_, { loaded }) => <LocalResource initial={loaded.book} />,
}
