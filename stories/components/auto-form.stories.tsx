import type { Meta, StoryObj } from '@storybook/react-vite'
import { useState, type ComponentProps, type ReactNode } from 'react'
import { AutoForm, HypermediaProvider, useForm, useResource, type InputProps } from 'relkit'
import { expect, fn } from 'storybook/test'
import { fetchFrom } from '../support/fetch-from.js'
import { createFormApi, type Mood } from '../support/form-api.js'

interface Args extends ComponentProps<typeof AutoForm> {
  mood: Mood
  locale: string
}

function Api({ mood, locale, children }: Pick<Args, 'mood' | 'locale'> & { children: ReactNode }) {
  const [fetch] = useState(() => fetchFrom(createFormApi(mood)))
  return (
    <HypermediaProvider root="https://books.example/" fetch={fetch} locale={locale}>
      {children}
    </HypermediaProvider>
  )
}

function FormAt({ path, name, ...props }: ComponentProps<typeof AutoForm> & { path: string }) {
  const { resource } = useResource(path)
  return <AutoForm {...props} form={resource?.form(name)} />
}

function showing(path: string, name = 'edit') {
  return ({ mood, locale, ...props }: Args) => <FormAt {...props} path={path} name={name} />
}

export default {
  title: 'Components/AutoForm',
  component: AutoForm,
  args: {
    mood: 'accept',
    locale: 'en-US',
    optimistic: false,
    onSuccess: fn(),
    onCancel: fn(),
    onDirtyChange: fn(),
  },
  argTypes: {
    form: { control: false },
    submitLabel: { control: 'text' },
    locale: {
      control: 'select',
      options: ['en-US', 'de-DE', 'fr-FR'],
      table: { category: 'Provider' },
    },
    mood: {
      description: 'How the API answers a save',
      control: 'select',
      options: ['accept', 'refuse', 'conflict', 'stall', 'disconnect'],
      table: { category: 'Story' },
    },
  },
  decorators: [
    (Story, { args: { mood, locale } }) => (
      <Api key={mood} mood={mood} locale={locale}>
        <Story />
      </Api>
    ),
  ],
  render: showing('/book'),
} satisfies Meta<Args>

type Story = StoryObj<Args>

const PATIENCE = { timeout: 15_000 }

/** Replaces the title, saves, and waits for these words. */
function saving(title: string, words: RegExp): Story['play'] {
  return async ({ canvas, userEvent }) => {
    await userEvent.clear(await canvas.findByLabelText('Title', {}, PATIENCE))
    await userEvent.keyboard(`${title}{Enter}`)
    await expect(await canvas.findByText(words, {}, PATIENCE)).toBeVisible()
  }
}

export const Basic: Story = {}

/** Text, numbers, dates, choices and JSON, with read-only, write-only and nullable ones. */
export const Values: Story = { render: showing('/values') }

/** An object, lists with add, remove and reorder, a `oneOf`, and a recursive schema. */
export const Nested: Story = { render: showing('/order') }

/** A file, a hidden token, HTML's rarer inputs, and a variable of the target's template. */
export const FilesAndMore: Story = { render: showing('/', 'upload') }

/** One and many, from a paged collection. Type a name that is not on its first page. */
export const Relations: Story = { render: showing('/', 'credit') }

export const Loading: Story = { render: () => <AutoForm form={undefined} /> }

export const NoFields: Story = {
  args: { submitLabel: 'Rebuild the index' },
  render: showing('/', 'reindex'),
}

export const Invalid: Story = { play: saving('', /Title is required/) }

export const Sending: Story = { args: { mood: 'stall' }, play: saving('Salt', /Sending/) }

export const Saved: Story = { play: saving('Salt', /Saved/) }

export const ServerErrors: Story = { args: { mood: 'refuse' }, play: saving('Salt', /audited/) }

export const NoAnswer: Story = {
  args: { mood: 'disconnect' },
  play: saving('Salt', /did not answer/),
}

export const Conflict: Story = {
  args: { mood: 'conflict' },
  play: saving('The Orchard', /changed while/),
}

function Slider({ field }: InputProps) {
  const { id, name } = field.inputProps
  return (
    <input
      id={id}
      name={name}
      type="range"
      max={50}
      value={Number(field.value)}
      onChange={({ target }) => field.setValue(target.valueAsNumber)}
    />
  )
}

/** `components.inputs` replaces the input of one kind of field. */
export const ReplacedInput: Story = {
  decorators: [
    (Story) => (
      <HypermediaProvider components={{ inputs: { decimal: Slider } }}>
        <Story />
      </HypermediaProvider>
    ),
  ],
}

function PriceTag() {
  const { resource } = useResource('/book')
  const { fields, submit, reset, status, errors, isDirty } = useForm(resource?.form('edit'))
  const [title, price] = ['title', 'price'].map((wanted) =>
    fields.find(({ name }) => name === wanted),
  )
  if (!title || !price) return <p>Loading…</p>
  return (
    <form onSubmit={submit} noValidate>
      <p>
        Sell <input {...title.inputProps} aria-label={title.label} /> for €{' '}
        <input {...price.inputProps} aria-label={price.label} size={6} />
      </p>
      {[title, price].map(({ name, error, inputProps }) => (
        <p key={name} id={`${inputProps.id}-error`} aria-live="polite">
          {error}
        </p>
      ))}
      <button disabled={!isDirty}>{status === 'pending' ? 'Printing…' : 'Print the tag'}</button>{' '}
      <button type="button" onClick={reset} disabled={!isDirty && errors.length === 0}>
        Undo
      </button>
    </form>
  )
}

/** Markup that is wholly the application's, on `useForm`. */
export const CustomForm: Story = { render: () => <PriceTag /> }
