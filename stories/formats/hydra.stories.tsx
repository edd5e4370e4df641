import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { createHydraApi } from './servers/hydra.js'

/** An API as API Platform 4 sends it. Forms come from its `ApiDocumentation`, and search from its template. */
const meta = {
  title: 'Formats/Hydra',
  component: HypermediaAdmin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export default meta

export const Library: StoryObj<typeof meta> = {
  args: { root: 'https://library.example/', routing: 'memory', fetch: fetchFrom(createHydraApi()) },
}
