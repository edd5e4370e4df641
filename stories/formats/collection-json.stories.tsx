import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { collectionJsonView } from './nursery/collection-json.js'
import { createNursery, ROOT } from './nursery/nursery.js'

/** Items are rows, queries are searches, and the template both creates and edits. */
const meta = {
  title: 'Formats/Collection+JSON',
  component: HypermediaAdmin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export default meta

export const Nursery: StoryObj<typeof meta> = {
  args: { root: ROOT, routing: 'memory', fetch: fetchFrom(createNursery(collectionJsonView)) },
}
