import type { Meta, StoryObj } from '@storybook/react-vite'
import { HypermediaAdmin } from 'relkit/admin'
import { DEMO_ROOT, demoFetch } from '../support/demo.js'

/** Links and embedded records come from HAL, and every form and filter from HAL-FORMS. */
export default {
  title: 'Formats/HAL and HAL-FORMS',
  component: HypermediaAdmin,
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof HypermediaAdmin>

export const Library: StoryObj = {
  args: { root: DEMO_ROOT, routing: 'memory', fetch: demoFetch() },
}
