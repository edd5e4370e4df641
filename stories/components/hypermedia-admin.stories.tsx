import type { Meta, StoryObj } from '@storybook/react-vite'
import { useState } from 'react'
import { HypermediaAdmin } from 'relkit/admin'
import { DEMO_ROOT, demoFetch } from '../support/demo.js'

/** A whole admin from one URL. These stories run the demo API in the page, so every write is real. */
export default {
  title: 'Components/HypermediaAdmin',
  component: HypermediaAdmin,
  args: { root: DEMO_ROOT, routing: 'memory' },
  argTypes: { routing: { control: false } },
  parameters: { layout: 'fullscreen', docs: { story: { inline: false, height: '36rem' } } },
  render: function Admin(props, { globals }) {
    const [fetch] = useState(demoFetch)
    return <HypermediaAdmin fetch={fetch} theme={globals.theme} {...props} />
  },
} satisfies Meta<typeof HypermediaAdmin>

export const Demo: StoryObj = {}

/** Open Catalogue: one label, its columns and one field are changed, and the rest is generated. */
export const Overrides: StoryObj = {
  args: {
    title: 'Front desk',
    collections: {
      books: {
        label: 'Catalogue',
        columns: ['title', 'author', 'price'],
        renderers: { price: ({ resource }) => `£${resource.data.price}` },
      },
      loans: { hidden: true },
    },
  },
}

/** The token is `open-sesame`. */
export const SignIn: StoryObj = {
  render: function Guarded(props, { globals }) {
    const [api] = useState(demoFetch)
    const refusal = { status: 401, headers: { 'www-authenticate': 'Bearer' } }
    const fetch = async (url, init) =>
      init.headers.authorization === 'Bearer open-sesame'
        ? api(url, init)
        : new Response(null, refusal)
    return <HypermediaAdmin fetch={fetch} theme={globals.theme} {...props} />
  },
}

export const Loading: StoryObj = { args: { fetch: () => new Promise(() => {}), timeout: 0 } }
export const Empty: StoryObj = { args: { fetch: async () => Response.json({}) } }
export const Failed: StoryObj = {
  args: {
    fetch: async () =>
      Response.json({ detail: 'The database is being restored.' }, { status: 500 }),
  },
}
