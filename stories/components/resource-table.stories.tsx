import type { Meta, StoryObj } from '@storybook/react-vite'
import { useState } from 'react'
import { ResourceTable, useRel } from 'relkit'
import { WithDemo } from '../support/demo.js'
import { OFFLINE, RESOURCE_CONTROLS, withDocument } from '../support/states.js'

/** A collection's members. It chooses its columns from the rows, and shows relations by title. */
export default {
  title: 'Components/ResourceTable',
  component: ResourceTable,
  decorators: [WithDemo],
  argTypes: { ...RESOURCE_CONTROLS, items: { control: false } },
  render: (props, { loaded }) => <ResourceTable resource={loaded.resource} {...props} />,
} satisfies Meta<typeof ResourceTable>

function BookTable(props) {
  const { resource, error } = useRel('books')
  return <ResourceTable {...props} resource={resource} error={error} />
}

export const Books: StoryObj = { render: BookTable }
export const ChosenColumns: StoryObj = {
  render: BookTable,
  args: { columns: ['title', 'pages', 'price'] },
}

/** The table only shows the order and the selection. Here the server does the sorting. */
export const SortedAndSelected: StoryObj = {
  render: function Sorted() {
    const [sort, setSort] = useState({ name: 'title', direction: 'ascending' })
    const [selected, setSelected] = useState([])
    const params = { sort: sort && `${sort.direction === 'descending' ? '-' : ''}${sort.name}` }
    const { resource, error } = useRel('books', { params })
    return (
      <ResourceTable
        resource={resource}
        error={error}
        columns={['title', 'published', 'pages']}
        sort={sort}
        onSortChange={setSort}
        selected={selected}
        onSelectedChange={setSelected}
      />
    )
  },
}

/** Only the rows near the screen are in the page. */
export const TenThousandRows: StoryObj = {
  tags: ['!autodocs'],
  loaders: withDocument(
    Array.from({ length: 10_000 }, (_, index) => ({
      name: `Shelf ${index + 1}`,
      volumes: (index * 37) % 400,
    })),
  ),
}

export const Loading: StoryObj = {}
export const Empty: StoryObj = { loaders: withDocument([]) }
export const Failed: StoryObj = { args: { error: OFFLINE } }
