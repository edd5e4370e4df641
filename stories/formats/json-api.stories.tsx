import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { createJsonApi } from './servers/json-api.js'

/** The server describes no form: the fields come from the records, and `Allow` says what is offered. */
const meta = {
  title: 'Formats/JSON:API',
  component: HypermediaAdmin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export default meta

export const Library: StoryObj<typeof meta> = {
  args: { root: 'https://library.example/', routing: 'memory', fetch: fetchFrom(createJsonApi()) },
}
