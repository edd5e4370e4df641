import type { Meta, StoryObj } from '@storybook/react-vite'
import { useState } from 'react'
import { HypermediaAdmin } from 'relkit/admin'
import { fetchFrom } from '../support/fetch-from.js'
import { createJsonApi } from './servers/json-api.js'

function Admin() {
  const [fetch] = useState(() => fetchFrom(createJsonApi()))
  return <HypermediaAdmin root="https://library.example/" fetch={fetch} routing="memory" />
}

/** The server describes no form: the fields come from the records, and `Allow` says what is offered. */
export default {
  title: 'Formats/JSON:API',
  component: Admin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta

export const Library: StoryObj = {}
