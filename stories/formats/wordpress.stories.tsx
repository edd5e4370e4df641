import type { Meta, StoryObj } from '@storybook/react-vite'
import { useState } from 'react'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { createWordPressApi } from './servers/wordpress.js'

function Admin() {
  const [fetch] = useState(() => fetchFrom(createWordPressApi()))
  return <HypermediaAdmin root="https://library.example/wp-json/" fetch={fetch} routing="memory" />
}

/** A post shows its rendered HTML, and its form edits the raw text. Forms come from `OPTIONS`. */
export default {
  title: 'Formats/WordPress',
  component: Admin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta

export const Library: StoryObj = {}
