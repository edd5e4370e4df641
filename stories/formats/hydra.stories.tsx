import type { Meta, StoryObj } from '@storybook/react-vite'
import { useState } from 'react'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { createHydraApi } from './servers/hydra.js'

function Admin() {
  const [fetch] = useState(() => fetchFrom(createHydraApi()))
  return <HypermediaAdmin root="https://library.example/" fetch={fetch} routing="memory" />
}

/** An API as API Platform 4 sends it. Forms come from its `ApiDocumentation`, and search from its template. */
export default {
  title: 'Formats/Hydra',
  component: Admin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta

export const Library: StoryObj = {}
