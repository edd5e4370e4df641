import type { Meta, StoryObj } from '@storybook/react-vite'
import { ResourceView } from 'relkit'
import { WithDemo } from '../support/demo.js'
import { withDocument } from '../support/states.js'

/** All of a resource, from a `Resource`, a link or a URL. It follows the writes that its forms make. */
export default {
  title: 'Components/ResourceView',
  component: ResourceView,
  decorators: [WithDemo],
  argTypes: { resource: { control: 'text' }, error: { control: false } },
  render: (props, { loaded }) => <ResourceView resource={loaded.resource} {...props} />,
} satisfies Meta<typeof ResourceView>

export const Record: StoryObj = { args: { resource: '/authors/1' } }
export const Collection: StoryObj = { args: { resource: '/authors' } }

/** What no format knows is shown as text, previewed as an image, or offered as a download. */
export const PlainText: StoryObj = {
  loaders: withDocument('Opening hours\n\nMon–Fri  9–18\nSat      10–14', 'text/plain'),
}

export const Loading: StoryObj = {}
export const Empty: StoryObj = { loaders: withDocument({}) }
export const Failed: StoryObj = { args: { resource: '/authors/9999' } }
