import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaProvider, PropList, useRel } from 'relkit'
import { WithDemo } from '../support/demo.js'
import { OFFLINE, RESOURCE_CONTROLS, withDocument } from '../support/states.js'

/** A resource's properties as a `<dl>`, labelled for people and formatted for the locale. */
export default {
  title: 'Components/PropList',
  component: PropList,
  decorators: [WithDemo],
  args: { locale: 'en-US' },
  argTypes: {
    ...RESOURCE_CONTROLS,
    locale: {
      control: 'select',
      options: ['en-US', 'de-DE', 'ja-JP'],
      table: { category: 'Provider' },
    },
  },
  render: ({ locale, ...props }, { loaded }) => (
    <HypermediaProvider locale={locale}>
      <PropList resource={loaded.resource} {...props} />
    </HypermediaProvider>
  ),
} satisfies Meta

function FirstBook({ locale, ...props }) {
  const { resource, error } = useRel(['books', 'item'])
  return (
    <HypermediaProvider locale={locale}>
      <PropList {...props} resource={resource} error={error} />
    </HypermediaProvider>
  )
}

export const Book: StoryObj = { render: FirstBook }

/** Long numbers keep every digit, and a calendar date never passes through a time zone. */
export const EveryKindOfValue: StoryObj = {
  loaders: withDocument(`{
    "title": "The Salt Road", "copiesSold": 1204500, "catalogueId": 9007199254740993123, "inPrint": true,
    "published": "1998-04-01", "lastBorrowed": "2025-11-03T14:20:00Z", "translator": null,
    "website": "https://publisher.example/salt-road", "subjects": ["Travel", "History"],
    "binding": { "cover": "Cloth", "size": { "width": 14, "height": 21.5 } }
  }`),
}

/** `names` chooses and orders the properties, and `renderers` replaces how one is shown. */
export const ChosenProperties: StoryObj = {
  render: FirstBook,
  args: {
    names: ['title', 'author', 'price'],
    renderers: { price: ({ resource }) => `£${resource.data.price}` },
  },
}

export const Loading: StoryObj = {}
export const Empty: StoryObj = { loaders: withDocument({}) }
export const Failed: StoryObj = { args: { error: OFFLINE } }
