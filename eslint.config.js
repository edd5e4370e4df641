import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

// A folder imports only from those before it.
const layers = [
  'model',
  'schema',
  'formats',
  'client',
  'react',
  'components',
  'admin',
  'store',
  'cli',
]
const withoutReact = ['model', 'schema', 'formats', 'client', 'store']

// The admin is built on the hooks, as an application is. Only these parts look below them.
const adminTools = ['inspector', 'map', 'sign-in'].map((part) => `src/admin/${part}/**`)

function importRule(layer, forbidden = [], exempt = []) {
  const folders = [...forbidden, ...layers.slice(layers.indexOf(layer) + 1)]
  const patterns = []
  if (folders.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${folders.join('|')})/`,
      message: `${layer}/ may not import from this folder.`,
    })
  }
  if (withoutReact.includes(layer)) {
    patterns.push({ regex: '^react(-dom)?(/|$)', message: `${layer}/ runs without React.` })
  }
  if (!['admin', 'cli'].includes(layer)) {
    patterns.push({ regex: '^(\\.\\./)+core\\.js$', message: 'Import the module, not the entry.' })
  }
  const dynamicImports = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
    message,
  }))
  return {
    files: [`src/${layer}/**`],
    ignores: ['**/*.{css,html,json,svg}', ...exempt],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamicImports],
    },
  }
}

export default defineConfig(
  globalIgnores(['**/.tmp*', 'dist', 'storybook-static', 'test-results']),
  js.configs.recommended,
  typescript.configs.recommended,
  reactHooks.configs.flat.recommended,
  {
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['**/*.{js,jsx}'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  layers.map((layer) => importRule(layer)),
  importRule('store', ['client', 'react', 'components', 'admin']),
  importRule('admin', ['client', 'formats', 'schema'], adminTools),
)
