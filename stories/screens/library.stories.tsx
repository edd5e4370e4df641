import type { Meta, StoryObj } from '@storybook/react-vite'
import { WithDemo } from '../support/demo.js'
import './library.css'
import { Library } from './library.js'
import code from './library.tsx?raw'

/**
 * A list with search, sort and paging, a record with its buttons, and a form of three fields. The
 * same code runs on the demo, on Spring Data REST and on Django REST framework.
 */
export default {
  title: 'Start/Your own screens',
  decorators: [WithDemo],
  parameters: { docs: { source: { code, language: 'tsx' } } },
} satisfies Meta

export const Books: StoryObj = {
  render: () => (
    <div className="library">
      <Library />
    </div>
  ),
}
