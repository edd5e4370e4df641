import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { createOData } from './servers/odata.js'

/** No record has a link. Its address, its fields and its author all come from `$metadata`. */
const meta = {
  title: 'Formats/OData',
  component: HypermediaAdmin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export default meta

export const Library: StoryObj<typeof meta> = {
  args: { root: 'https://library.example/', routing: 'memory', fetch: fetchFrom(createOData()) },
}
