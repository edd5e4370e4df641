import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { createHyperSchemaApi } from './servers/hyper-schema.js'

/** Records are plain JSON. Their URLs, links and forms all come from schemas. */
const meta = {
  title: 'Formats/JSON Hyper-Schema',
  component: HypermediaAdmin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export default meta

export const Library: StoryObj<typeof meta> = {
  args: {
    root: 'https://library.example/',
    routing: 'memory',
    fetch: fetchFrom(createHyperSchemaApi()),
  },
}
