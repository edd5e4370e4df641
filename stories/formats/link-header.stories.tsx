import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { createLinkHeaderApi } from './servers/link-header.js'

/** Relations and pages come from `Link`, and forms from `Allow` and the shape of the data. */
const meta = {
  title: 'Formats/Link-header API',
  component: HypermediaAdmin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export default meta

export const Library: StoryObj<typeof meta> = {
  args: {
    root: 'https://library.example/',
    routing: 'memory',
    fetch: fetchFrom(createLinkHeaderApi()),
  },
}
