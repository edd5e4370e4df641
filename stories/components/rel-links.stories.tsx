import type { Meta, StoryObj } from '@storybook/react-vite'
import { RelLinks } from 'relkit'
import { WithDemo } from '../support/demo.js'
import { OFFLINE, RESOURCE_CONTROLS, withDocument } from '../support/states.js'

/** A resource's links. Give the provider `components.Link` to render them with your router's. */
export default {
  title: 'Components/RelLinks',
  component: RelLinks,
  decorators: [WithDemo],
  argTypes: RESOURCE_CONTROLS,
  render: (props, { loaded }) => <RelLinks resource={loaded.resource} {...props} />,
} satisfies Meta<typeof RelLinks>

const loaders = withDocument({
  _links: {
    author: [
      { href: '/authors/1', title: 'Odile Vantongeren' },
      { href: '/authors/2', title: 'Emre Karadumanli' },
    ],
    'https://library.example/rels/reading-groups': { href: '/groups' },
    search: { href: '/books{?title,genre}', templated: true },
    cardIndex: { href: '/cards', deprecation: '/news/cards' },
  },
})

/** A templated link opens to ask for its variables. */
export const Links: StoryObj = { loaders }
export const Filtered: StoryObj = { loaders, args: { filter: ({ rel }) => rel === 'author' } }
export const Loading: StoryObj = {}
export const Empty: StoryObj = { loaders: withDocument({}) }
export const Failed: StoryObj = { args: { error: OFFLINE } }
