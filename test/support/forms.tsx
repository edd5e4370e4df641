import { act, render, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { StrictMode } from 'react'
import { AutoForm, createClient, HypermediaProvider, useResource } from 'relkit'
import { expect, vi } from 'vitest'
import { json, routes, serve } from './serve.js'

/**
 * Serves one record at `/book` with a strong `ETag`, and a Hyper-Schema whose `edit` form replaces
 * it and whose `create` form posts to `/books`. Set `api.answer` to have writes answered otherwise.
 */
export async function serveRecord(
  properties,
  record = {},
  { schema = {}, more = {}, method = 'PUT' } = {},
) {
  const state = { record, version: 1, answer: undefined }
  const body = { type: 'object', properties, ...schema }
  const links = [
    { rel: 'edit', href: '/book', method, schema: body },
    { rel: 'create', href: '/books', method: 'POST', schema: body },
  ]
  const current = () =>
    json(state.record, {
      headers: { etag: `"${state.version}"`, link: '</schema>; rel="describedby"' },
    })
  const server = await serve(
    routes({
      '/schema': { $schema: 'http://json-schema.org/draft-04/hyper-schema#', ...body, links },
      '/book': current,
      [`${method} /book`]: async (request) => {
        const answer = await state.answer?.(request)
        if (answer) return answer
        if (request.headers.get('if-match') !== `"${state.version}"`)
          return json({}, { status: 412 })
        const sent = await request.json()
        state.record = method === 'PATCH' ? { ...state.record, ...sent } : sent
        state.version++
        return current()
      },
      'POST /books': async (request) =>
        (await state.answer?.(request)) ?? json({ id: 9 }, { status: 201 }),
      ...more,
    }),
  )
  return Object.assign(state, server, {
    client: createClient({ root: server.root }),
    writes: () => server.requests.filter(({ method }) => !['GET', 'OPTIONS'].includes(method)),
    /** Someone else's edit. */
    change(values) {
      state.record = { ...state.record, ...values }
      state.version++
    },
  })
}

function FormOf({ path, name, ...props }) {
  const { resource } = useResource(path, { describe: true })
  return <AutoForm form={resource?.form(name)} {...props} />
}

/** Renders a resource's form in StrictMode, and waits until it is there. */
export async function openForm(
  client,
  { path = '/book', name = 'edit', provider = {}, ...props }: Record<string, unknown> = {},
) {
  const onSuccess = vi.fn()
  const view = render(
    <StrictMode>
      <HypermediaProvider client={client} locale="en-US" {...(provider as object)}>
        <FormOf path={path} name={name} onSuccess={onSuccess} {...props} />
      </HypermediaProvider>
    </StrictMode>,
  )
  const form = view.container.querySelector('form')
  await waitFor(() => expect(form.dataset.state).toBe('idle'))
  // React subscribes to the form's state a moment after it has shown it.
  await act(async () => {})
  const user = userEvent.setup({ delay: null })
  const button = () => form.querySelector<HTMLElement>('[type=submit]')
  return {
    ...view,
    form,
    user,
    onSuccess,
    button,
    async fill(label, text) {
      await user.clear(input(label))
      if (text) await user.paste(text)
    },
    /** Submits, and gives the state that the form ends in. */
    async submit() {
      await user.click(button())
      await waitFor(() => expect(form.dataset.state).not.toBe('pending'))
      return form.dataset.state
    },
  }
}

export function input(label) {
  return screen.getByLabelText<HTMLInputElement>(label)
}

/** The error that a screen reader would give for an input. */
export function errorOf(label) {
  const element = input(label)
  if (element.getAttribute('aria-invalid') !== 'true') return undefined
  return document.getElementById(element.getAttribute('aria-describedby').split(' ')[0]).textContent
}
