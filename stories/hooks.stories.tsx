import type { Meta, StoryObj } from '@storybook/react-vite'
import { useCollection, useRel, useResource } from 'relkit'
import { WithDemo } from './support/demo.js'

/** The three hooks that read, with your own markup. "Show code" gives the whole of each. */
export default {
  title: 'Start/Hooks',
  decorators: [WithDemo],
  parameters: { docs: { source: { type: 'code' } } },
} satisfies Meta

/** One resource, by a URL relative to the root. */
export const UseResource: StoryObj = {
  name: 'useResource',
  args: { url: '/authors/1' },
  render: function Data({ url }) {
    const { data, status, error } = useResource(url)
    if (status !== 'success') return <p>{error?.message ?? 'Loading…'}</p>
    return <pre style={{ whiteSpace: 'pre-wrap' }}>{JSON.stringify(data, null, 2)}</pre>
  },
}

/** Follows relations from the root, and fans out: here, the authors of the books that match. */
export const UseRel: StoryObj = {
  name: 'useRel',
  args: { q: 'summer' },
  render: function Authors({ q }) {
    const { resources } = useRel(['books', 'item', 'author'], { params: { q } })
    return (
      <ul>
        {resources.map(({ url, title }) => (
          <li key={url}>{title}</li>
        ))}
      </ul>
    )
  },
}

/** Pages by the server's `next` links. */
export const UseCollection: StoryObj = {
  name: 'useCollection',
  args: { url: '/members' },
  render: function Members({ url }) {
    const { items, total, hasNext, loadNext } = useCollection(url)
    return (
      <>
        <p>{items.map(({ title }) => title).join(', ')}</p>
        <button disabled={!hasNext} onClick={loadNext}>
          More ({items.length} of {total})
        </button>
      </>
    )
  },
}
