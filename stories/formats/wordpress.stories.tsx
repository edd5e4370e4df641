import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { createWordPressApi } from './servers/wordpress.js'

/** A post shows its rendered HTML, and its form edits the raw text. Forms come from `OPTIONS`. */
const meta = {
  title: 'Formats/WordPress',
  component: HypermediaAdmin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export default meta

export const Library: StoryObj<typeof meta> = {
  args: {
    root: 'https://library.example/wp-json/',
    routing: 'memory',
    fetch: fetchFrom(createWordPressApi()),
  },
}
