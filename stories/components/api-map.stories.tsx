import type { Meta, StoryObj } from '@storybook/react-vite'
import { useState } from 'react'
import { HypermediaAdmin, type HypermediaAdminProps } from 'relkit/admin'
import { DEMO_ROOT, demoFetch } from '../support/demo.js'

function OpenAtMap(props: HypermediaAdminProps) {
  const [location, navigate] = useState('/~view=map/')
  return <HypermediaAdmin {...props} routing={{ location, navigate, href: (to) => `#${to}` }} />
}

/** The admin reads a few resources of each kind, and draws how they link. Each node is a link. */
const meta = {
  title: 'Components/API map',
  component: HypermediaAdmin,
  render: (args) => <OpenAtMap {...args} />,
  args: { root: DEMO_ROOT },
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export default meta

type Story = StoryObj<typeof meta>

export const Library: Story = { args: { fetch: demoFetch() } }

export const Loading: Story = { args: { fetch: () => new Promise(() => {}), timeout: 0 } }

export const Empty: Story = { args: { fetch: async () => Response.json({ title: 'New API' }) } }

export const Failed: Story = {
  args: { fetch: async () => Response.json({ detail: 'The database is away.' }, { status: 500 }) },
}
