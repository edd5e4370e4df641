import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { sirenView } from './nursery/siren.js'
import { createNursery, ROOT } from './nursery/nursery.js'

/** Entities are records, `item` sub-entities are rows, and actions are forms. */
const meta = {
  title: 'Formats/Siren',
  component: HypermediaAdmin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export default meta

export const Nursery: StoryObj<typeof meta> = {
  args: { root: ROOT, routing: 'memory', fetch: fetchFrom(createNursery(sirenView)) },
}
