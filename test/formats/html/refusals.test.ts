import { createClient } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { empty, serve } from '../../support/serve.js'
import { html } from './pages.js'

const form = (content, action = '/books') =>
  `<form method=post action=${action}>${content}<button>Save</button></form>`
const title = '<label for=t>Title</label><input id=t name=title>'
const year = '<label for=y>Year</label><input id=y name=year>'
const blank = form(`<div>${title}</div><div>${year}</div>`)

/** Sends the first form of a page, and gives the error that its answer causes, if any. */
async function outcome(answer, { page = blank, redirects = false } = {}) {
  let isSent = false
  const api = await serve(({ method }) => {
    if (method === 'GET') return html(isSent ? answer : page)
    isSent = true
    return redirects ? empty(302, { location: '/' }) : html(answer)
  })
  const client = createClient({ root: api.root })
  const [sent] = (await client.get()).forms()
  return client.submit(sent, {}).then(
    () => undefined,
    (error) => error,
  )
}

describe('a form that comes back with errors', () => {
  test.each([
    [
      'Rails',
      form(`<div style="color: red"><h2>1 error prohibited this book from being saved:</h2>
        <ul><li>Year is too early</ul></div><div>${title}</div>
        <div><div class=field_with_errors><label for=y>Year</label></div>
        <div class=field_with_errors><input id=y name=year></div></div>`),
    ],
    ['Redmine', `<div id=errorExplanation><ul><li>Year is too early</ul></div>${blank}`],
    ['Django', form(`<p>${title}</p><ul class=errorlist><li>Year is too early</ul><p>${year}</p>`)],
    [
      'Bootstrap',
      form(`<div>${title}<div class=invalid-feedback>Give a title</div></div>
        <div><input name=year class=is-invalid><div class=invalid-feedback>Year is too early</div></div>`),
    ],
    [
      'ASP.NET',
      form(`${title}<span class="text-danger field-validation-valid" data-valmsg-for=title></span>
        <span class="text-danger field-validation-error" data-valmsg-for=year>Year is too early</span>${year}`),
    ],
    [
      'Symfony',
      form(`<div>${title}</div>
        <div><label for=y>Year</label><ul><li>Year is too early</ul><input id=y name=year></div>`),
    ],
    [
      'Tailwind',
      form(`<div>${title}</div><div>${year}<p class="mt-2 text-red-600">Year is too early</div>`),
    ],
    [
      'a summary of links',
      `<div class=error-summary><ul><li><a href=#y>Year is too early</a></ul></div>${blank}`,
    ],
  ])('as %s marks them, puts the words on their field', async (_, answer) => {
    expect((await outcome(answer)).fieldErrors).toEqual([
      { pointer: '/year', message: 'Year is too early' },
    ])
  })

  test('after a redirect back, as in Laravel', async () => {
    const errors = '<li>The title field is required.<li>The shop is closed.'
    const answer = `<div class="alert alert-danger"><ul>${errors}</ul></div>${blank}`
    expect(await outcome(answer, { redirects: true })).toMatchObject({
      detail: 'The shop is closed.',
      fieldErrors: [{ pointer: '/title', message: 'The title field is required.' }],
    })
  })

  test('in any language', async () => {
    const answer = form(`${title}<span class=error>Pflichtfeld</span>${year}`)
    expect((await outcome(answer)).fieldErrors).toEqual([
      { pointer: '/title', message: 'Pflichtfeld' },
    ])
  })

  test('that concern no field', async () => {
    const answer = form(`<ul class="errorlist nonfield"><li>Ausverkauft</ul>${title}${year}`)
    expect(await outcome(answer)).toMatchObject({ detail: 'Ausverkauft', fieldErrors: [] })
  })

  test("about someone else's edit", async () => {
    const clash = '<div class=conflict>Changed meanwhile</div><input type=radio name=settle>'
    expect((await outcome(form(clash + title + year))).detail).toBe('Changed meanwhile')
  })

  test('is refused again when the same errors come back', async () => {
    const page = form(`<ul class=errorlist><li>Taken</ul>${title}${year}`)
    expect(await outcome(page, { page })).toMatchObject({ name: 'HttpError' })
  })
})

test('a page without the form refuses it by saying so', async () => {
  const answer = '<p class="flash error">The book could not be saved.</p>'
  expect((await outcome(answer, { redirects: true })).detail).toBe('The book could not be saved.')
})

describe('a sign-in form', () => {
  const page = form('<input name=user><input name=secret type=password>', '/login')

  test('that comes back is a refusal, even with no words', async () => {
    expect((await outcome(page, { page })).detail).toMatch(/sign-in form/)
  })

  test('that stands on every page is none once there is a way out', async () => {
    expect(await outcome(`<a href=/logout>Leave</a>${page}`, { page })).toBeUndefined()
  })

  test('is not every form with a password', async () => {
    const add = form('<input name=user><input name=secret type=password>', '/users')
    expect(await outcome(add, { page: add })).toBeUndefined()
  })
})

describe('no alarm is raised by', () => {
  test.each([
    ['the form again', blank],
    ['good news in an alert', `<div role=alert>Book saved</div>${blank}`],
    ['an empty alert', form(`<div role=alert class=error> </div>${title}${year}`)],
    ['a hidden alert', `<div hidden><p class=error>Failed</div><p class="error d-none">No${blank}`],
    ['feedback kept ready', form(`${title}<div class=invalid-feedback>Required</div>${year}`)],
    ['a red star', form(`${title}<span class=text-danger>*</span>${year}`)],
    ['a red button', form(`${title}${year}<a class="btn btn-danger" href=/x>Delete</a>`)],
    ['a listed record', `<table><tr class=error><td class=error>Title lost</table>${blank}`],
    ['an alert beside good news', `<p class=alert-success>Ok<p class=alert-danger>Disk${blank}`],
    ['an alert in the frame', `<aside><p class=error>2 jobs failed</aside>${blank}`],
    ['an alert on another page', '<p class="alert alert-danger">2 jobs failed</p>'],
    [
      "another form's errors",
      blank + form('<input name=email aria-invalid=true><p class=error>Required', '/news'),
    ],
  ])('%s', async (_, answer) => {
    expect(await outcome(answer)).toBeUndefined()
  })

  test("what the form's page showed already", async () => {
    const page = `<p class=alert-danger>Your card cannot be charged</p>
      ${form('<input name=title aria-invalid=true>')}`
    expect(await outcome(page, { page })).toBeUndefined()
  })
})

describe('a form that comes straight back as it was filled in', () => {
  const token = '<input type=hidden name=csrf_token value=x>'
  const filled = (note = '', hidden = token) =>
    form(`${hidden}${note}<input name=title value=Emma>`)
  const page = form(`${token}<input name=title>`)

  async function send(answer, { before = page, after = before } = {}) {
    let isSent = false
    const api = await serve(({ method }) => {
      if (method === 'GET') return html(isSent ? after : before)
      isSent = true
      return html(answer)
    })
    const client = createClient({ root: api.root })
    return client.submit((await client.get()).forms()[0], { title: 'Emma' })
  }

  test.each([
    ['without a word', filled()],
    ['with a note that has no mark', filled('<p><b>One book a day</b></p>')],
  ])('fails %s', async (_, answer) => {
    await expect(send(answer)).rejects.toThrow(/nothing shows that it was saved/)
  })

  test.each([
    ['its page has changed too', filled(), { after: filled() }],
    ['it says so', filled('<p>Saved</p>')],
    ['there is a result beside it', `${filled()}<p>474 pages</p>`],
    ['there is a result in it', filled('<output>474 pages</output>')],
    ['it has no token', filled('', ''), { before: form('<input name=title>') }],
  ])('is accepted if %s', async (_, answer, pages) => {
    await expect(send(answer, pages)).resolves.toBeDefined()
  })
})
