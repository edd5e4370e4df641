import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { htmlView } from './nursery/html.js'
import { createNursery, ROOT } from './nursery/nursery.js'

/** Plain pages as an API: links by `rel`, properties in `<dl>` lists, and ordinary forms. */
const meta = {
  title: 'Formats/HTML',
  component: HypermediaAdmin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export default meta

export const Nursery: StoryObj<typeof meta> = {
  args: { root: ROOT, routing: 'memory', fetch: fetchFrom(createNursery(htmlView)) },
}
