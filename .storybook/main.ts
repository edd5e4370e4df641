import type { StorybookConfig } from '@storybook/react-vite'
import { CSS_TARGET } from '../scripts/project.js'

export default {
  framework: '@storybook/react-vite',
  stories: ['../stories/**/*.mdx', '../stories/**/*.stories.tsx'],
  addons: ['@storybook/addon-docs', '@storybook/addon-a11y'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  viteFinal: (config) => ({ ...config, build: { ...config.build, cssTarget: CSS_TARGET } }),
} satisfies StorybookConfig
