// @vitest-environment jsdom
import { act, render, screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { HypermediaProvider, useForm, useResource } from 'relkit'
import { expect, test } from 'vitest'
import { input, serveRecord } from '../../support/forms.js'

const text = { type: 'string' }
const many = (values) => ({ type: 'array', uniqueItems: true, items: { enum: values } })

const PlainInput = ({ field }) => <input aria-label="X" {...field.inputProps} />

/** A form of one field, `x`. `save` gives what the server then holds, or the form's errors. */
async function open(schema, value, Input = PlainInput) {
  const api = await serveRecord({ x: schema }, { x: value })
  const seen = { form: undefined }
  function Plain({ onRender }) {
    const form = useForm(useResource('/book').resource?.form('edit'))
    onRender(form)
    return form.fields.map((field) => <Input key={field.name} field={field} />)
  }
  render(
    <HypermediaProvider client={api.client}>
      <Plain onRender={(form) => (seen.form = form)} />
    </HypermediaProvider>,
  )
  await waitFor(() => expect(screen.queryByLabelText('X')).not.toBeNull())
  await act(async () => {})
  return async function save() {
    await act(() => seen.form.submit())
    return seen.form.errors[0]?.message ?? api.record['x']
  }
}

test.each([
  ['many choices', many(['a', 'b']), ['a', 'b'], 'X must be one of the listed options'],
  ['one choice', { enum: ['a', 'b'] }, 'a', 'X must be one of the listed options'],
  ['a list', { type: 'array', items: text }, ['a'], /^X is not valid JSON/],
  ['an object', { type: 'object', properties: { a: text } }, { a: 'b' }, /^X is not valid JSON/],
  ['a union', { type: ['integer', 'boolean'] }, 1, /^X is not valid JSON/],
  ['free JSON', {}, { a: [1] }, /^X is not valid JSON/],
])(
  'a stray key in %s is an error, and taking it back loses nothing',
  async (_, schema, value, error) => {
    const save = await open(schema, value)
    await userEvent.type(input('X'), 'z')
    expect(await save()).toMatch(error)
    await userEvent.type(input('X'), '{Backspace}')
    expect(await save()).toEqual(value)
  },
)

test.each([
  ['many choices', many(['a', 'b, c', 3]), ['b, c'], ', 3,a', ['b, c', 3, 'a']],
  ['a list', { type: 'array', items: text }, ['a'], '{Backspace},"b"]', ['a', 'b']],
  ['an object', { properties: { a: text } }, { a: 'b' }, '{Backspace}{Backspace}c"}', { a: 'bc' }],
  ['text of several lines', text, 'one\r\ntwo\n', 's', 'one\r\ntwos\n'],
])('%s can be edited in an input', async (_, schema, value, keys, saved) => {
  const save = await open(schema, value)
  await userEvent.type(input('X'), keys)
  expect(await save()).toEqual(saved)
})

test('a list takes no other kind of value', async () => {
  const save = await open({ type: 'array', items: text }, ['a'])
  await userEvent.tripleClick(input('X'))
  await userEvent.keyboard('5')
  expect(await save()).toBe('X cannot hold this kind of value')
})

test('a boolean is a checkbox', async () => {
  const save = await open({ type: ['boolean', 'null'] }, null)
  await userEvent.click(screen.getByRole('checkbox'))
  expect(await save()).toBe(true)
})

test('many choices still suit a select', async () => {
  const save = await open(many(['a', 'b']), ['a'], ({ field }) => (
    <select aria-label="X" {...field.inputProps}>
      <option>a</option>
      <option>b</option>
    </select>
  ))
  await userEvent.selectOptions(input('X'), 'b')
  expect(await save()).toEqual(['a', 'b'])
})

test("a fieldset with an object's props leaves the inputs inside it alone", async () => {
  const save = await open({ properties: { a: text } }, { a: 'b' }, ({ field }) => (
    <fieldset {...field.inputProps}>
      <PlainInput field={field.fields[0]} />
    </fieldset>
  ))
  await userEvent.type(input('X'), 'c')
  expect(await save()).toEqual({ a: 'bc' })
})
