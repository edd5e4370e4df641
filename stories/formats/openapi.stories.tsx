import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { createDescribedApi } from './servers/openapi.js'

/** The root is a 404 and no response has a link. The admin finds `/openapi.json`, which tells the rest. */
const meta = {
  title: 'Formats/OpenAPI',
  component: HypermediaAdmin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export default meta

export const Library: StoryObj<typeof meta> = {
  args: {
    root: 'https://library.example/',
    routing: 'memory',
    fetch: fetchFrom(createDescribedApi()),
  },
}
