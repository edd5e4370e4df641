import type { Preview } from '@storybook/react-vite'
import 'relkit/styles.css'
import './preview.css'

export default {
  tags: ['autodocs'],
  parameters: { controls: { expanded: true } },
  initialGlobals: { theme: 'light' },
  globalTypes: {
    theme: {
      description: 'Theme',
      toolbar: {
        dynamicTitle: true,
        items: [
          { value: 'light', title: 'Light', icon: 'sun' },
          { value: 'dark', title: 'Dark', icon: 'moon' },
        ],
      },
    },
  },
  decorators: [
    (story, { globals }) => {
      document.documentElement.dataset.theme = globals.theme
      return story()
    },
  ],
} satisfies Preview
