import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { empty, serve } from '../../support/serve.js'
import { dl, embed, html, parse, SITE } from './pages.js'

const fieldOf = async (controls) => (await parse(`<form>${controls}</form>`)).forms()[0].fields[0]

/** Serves pages for reading, and accepts every write. */
async function site(pages, answer = () => empty()) {
  const api = await serve(({ method, url }) =>
    method === 'GET' ? html(pages[new URL(url).pathname] ?? '') : answer(),
  )
  const writes = () =>
    api.requests
      .filter(({ method }) => method !== 'GET')
      .map((one) => `${one.method} ${one.path} ${one.body}`)
  return { ...api, writes, client: createClient({ root: api.root }) }
}

test.each([
  ['Teal', '#008080'],
  ['rgb(255 0 0 / 50%)', '#ff0000'],
  ['#0F08', '#00ff00'],
  ['oklch(0.5 0.1 20)', 'oklch(0.5 0.1 20)'],
  ['no such colour', '#000000'],
  ['constructor', '#000000'],
])('the colour %s starts as %s', async (given, value) => {
  expect(await fieldOf(`<input type=color name=a value="${given}">`)).toMatchObject({ value })
})

test('a form is found by name, id or data-rel', async () => {
  const page = await parse(
    '<form name=a id=b data-rel="c https://rels.example/d" action="/go?x=1#y"></form>',
  )
  for (const name of ['a', 'b', 'c', 'https://rels.example/d'])
    expect(page.form(name)).toMatchObject({ name: 'a', method: 'GET', target: `${SITE}/go` })
})

describe('fields', () => {
  test.each([
    ['<input name=a type=nonsense value="x">', { kind: 'text', value: 'x', label: 'A' }],
    [
      '<label>Title: * <input name=a required minlength=2 maxlength=9 pattern="a|b"></label>',
      { label: 'Title', required: true, minLength: 2, maxLength: 9, pattern: '^(?:a|b)$' },
    ],
    [
      '<input id=i name=a aria-describedby=h readonly><label for=i>Code</label><p id=h>Help',
      { label: 'Code', help: 'Help', readOnly: true },
    ],
    [
      '<input name=a type=number min=1 max=5 value=3>',
      { kind: 'integer', min: 1, max: 5, value: 3 },
    ],
    [
      '<input name=a type=number step=0.01 value=1.50>',
      { kind: 'decimal', step: 0.01, value: 1.5 },
    ],
    ['<input name=a type=number step=any>', { kind: 'decimal', value: null }],
    ['<input name=a type=range>', { kind: 'integer', min: 0, max: 100, value: 50 }],
    [
      '<input name=a type=datetime-local min=2020-01-01T00:00>',
      { kind: 'datetime', local: true, min: '2020-01-01T00:00' },
    ],
    [
      '<input name=a type=file multiple accept=image/*>',
      { kind: 'file', multiple: true, accept: 'image/*' },
    ],
    ['<textarea name=a>\n one\r\ntwo</textarea>', { kind: 'textarea', value: ' one\ntwo' }],
    [
      '<input type=hidden name=a value=0><input type=checkbox name=a value=1 checked>',
      { kind: 'boolean', value: true },
    ],
    [
      '<input type=checkbox name=a value=1><input type=checkbox name=a value=2 checked>',
      { kind: 'choice', multiple: true, value: ['2'] },
    ],
    [
      '<input name=a value=x><input name=a>',
      { kind: 'array', value: ['x', ''], item: { kind: 'text' } },
    ],
    ['<fieldset disabled><input name=a></fieldset>', { disabled: true }],
    [
      '<fieldset><legend>Size</legend><label><input type=radio name=a value=s>Small</label></fieldset>',
      { kind: 'choice', label: 'Size', value: null, options: [{ value: 's', label: 'Small' }] },
    ],
    [
      '<label>Genre <select name=a><optgroup label=Old disabled><option>Saga</optgroup><option value=n>Noir</select></label>',
      {
        label: 'Genre',
        value: 'n',
        options: [
          { value: 'Saga', group: 'Old', disabled: true },
          { value: 'n', label: 'Noir' },
        ],
      },
    ],
  ])('%s', async (controls, field) => {
    expect(await fieldOf(controls)).toMatchObject(field)
  })

  test.each([
    'date',
    'time',
    'month',
    'week',
    'color',
    'email',
    'tel',
    'url',
    'password',
    'hidden',
  ])('an input of type %s has that kind', async (kind) => {
    expect((await fieldOf(`<input name=a type=${kind.toUpperCase()}>`)).kind).toBe(kind)
  })
})

describe('roles', () => {
  const record = dl({ title: 'Dune' })
  const post = (attributes, controls = '') => `<form method=post ${attributes}>${controls}</form>`
  const override = (method) => `<input type=hidden name=_method value=${method}>`

  test.each([
    [`${record}<form></form>`, ['search']],
    [
      record + post('name=edit action=/save') + post('data-rel=delete action=/bin'),
      ['edit', 'delete'],
    ],
    [record + post('', override('patch')) + post('', override('DELETE')), ['edit', 'delete']],
    [record + post('action=/books/1/edit') + post('action=/books/1/delete/'), ['edit', 'delete']],
    [record + post('id=edit-book') + post('id=deleteBookForm'), ['edit', 'delete']],
    [
      record + post('', '<input name=title value=Dune>') + post('', '<input name=title>'),
      ['edit', 'action'],
    ],
    [
      record + post('name=delete-comment') + post('name=add') + post('name=borrow'),
      ['action', 'action', 'action'],
    ],
    [record + post('action=/comments/1', override('delete')), ['action']],
    [record + post('name=delete action=/comments/1/delete'), ['action']],
    [
      record + post('name=delete action=/c/1') + post('name=delete action=/c/2'),
      ['action', 'action'],
    ],
    [
      `<ul></ul>${post('')}${post('name=new-book action=/x')}${post('name=delete action=/1')}`,
      ['create', 'create', 'action'],
    ],
  ])('%s', async (text, roles) => {
    expect((await parse(text)).forms().map(({ role }) => role)).toEqual(roles)
  })
})

describe('writes', () => {
  const edit = `<form name=edit method=post action=/books/1><input type=hidden name=token value=t>
    <input name=title value=Dune><input name=price type=number step=any value=9.50>
    <select name=author><option value=1>Brian<option value=2 selected>Frank</select><input name=note></form>`
  const shown = dl({ title: 'Dune', price: '9.50 €', author: 'Frank', note: 'none' })
  const book = `${shown}${edit}<form name=delete method=post action=/books/1/delete><input type=hidden name=token value=t></form>`
  const saved = 'POST /books/1 token=t&title=Emma&price=9.50&author=2&note='

  test('save goes through the edit form, and sends the rest as the form has it', async () => {
    const { client, writes } = await site({ '/books/1': book })
    const dune = await client.get('/books/1')
    await client.save(dune, { ...dune.data, title: 'Emma' })
    expect(writes()).toEqual([saved])
  })

  test("an embedded copy's edit form is not filled with displayed text", async () => {
    const { client, writes } = await site({
      '/': embed('book', '/books/1', edit),
      '/books/1': book,
    })
    await client.submit((await client.get()).items[0].form('edit'), { title: 'Emma' })
    expect(writes()).toEqual([saved])
  })

  test("a list's members are saved and deleted through the forms of their own pages", async () => {
    const { client, writes } = await site({
      '/': embed('book', '/books/1', shown),
      '/books/1': book,
    })
    const [dune] = (await client.get()).items
    await client.save(dune, { ...dune.data, title: 'Emma' })
    await client.collection('/').deleteAll()
    expect(writes()).toEqual([saved, 'POST /books/1/delete token=t'])
  })

  test('forms behind edit-form links are described', async () => {
    const { client, writes } = await site({
      '/books/1': `${shown}<a rel=edit-form href=/books/1/edit>Change</a>`,
      '/books/1/edit': `<form method=post action=/logout></form>${edit.replace('name=edit', '')}`,
    })
    const dune = await client.describe(await client.get('/books/1'))
    await client.submit(dune.form('edit'), { title: 'Emma' })
    expect(writes()).toEqual([saved])
  })

  test('a value can name the button, and be given as the text that a browser would send', async () => {
    const { client, writes } = await site({
      '/': `<form method=post><input type=checkbox name=news value=yes><input type=number name=n>
        <select name=s multiple><option>1<option>2</select>
        <button name=do value=save></button><button name=do value=draft formaction=/drafts></button></form>`,
    })
    await client.submit((await client.get()).forms()[0], {
      do: 'draft',
      news: 'yes',
      n: '5',
      s: 2,
      more: 'x',
    })
    expect(writes()).toEqual(['POST /drafts news=yes&n=5&s=2&do=draft&more=x'])
  })

  test('an invalid form sends nothing, unless it or its button turns validation off', async () => {
    const { client, writes } = await site({
      '/': `<form method=post><input name=a required><button></button><button formnovalidate></button></form>
        <form method=post novalidate><input name=b required></form>`,
    })
    const [checked, unchecked] = (await client.get()).forms()
    await expect(client.submit(checked, {})).rejects.toMatchObject({ name: 'ValidationError' })
    await client.submit(checked, {}, { button: checked.buttons[1] })
    await client.submit(unchecked, {})
    expect(writes()).toEqual(['POST / a=', 'POST / b='])
  })

  test('a form that comes back with errors is a failure, even with status 200', async () => {
    const { client } = await site({ '/books/1': book }, () =>
      html('<form><input name=title aria-invalid=true aria-describedby=e><p id=e>Taken</form>'),
    )
    const form = (await client.get('/books/1')).form('edit')
    await expect(client.submit(form, { title: 'Emma' })).rejects.toMatchObject({
      fieldErrors: [{ pointer: '/title', message: 'Taken' }],
    })
  })
})
