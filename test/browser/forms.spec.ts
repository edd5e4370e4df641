import { AxeBuilder } from '@axe-core/playwright'
import { createFormApi, type Mood } from '../../stories/support/form-api.js'
import { expect, test } from './fixtures.js'

test.use({ timezoneId: 'America/Los_Angeles' })

const PAGE = 'pages/auto-form.tsx'
const searchFor = (params) => `?${new URLSearchParams(params)}`
const label = (page, name) => page.getByLabel(name, { exact: true })
const writesTo = ({ requests }) =>
  requests.filter(({ method }) => !['GET', 'OPTIONS'].includes(method))

async function save(page, state = 'success') {
  await page.locator('[type=submit]').click()
  await expect(page.locator('form')).toHaveAttribute('data-state', state)
}

test('a schema is applied under a Content-Security-Policy without unsafe-eval', async ({
  page,
  openPage,
}) => {
  const schema = { type: 'object', properties: { room: { type: 'integer', not: { enum: [13] } } } }
  let stay = { room: 1 }
  const api = async (request) => {
    if (request.url.endsWith('/schema'))
      return Response.json({ links: [{ rel: 'edit', href: '/stay', method: 'PUT', schema }] })
    if (request.method === 'PUT') stay = await request.json()
    return Response.json(stay, { headers: { link: '</schema>; rel="describedby"' } })
  }
  const headers = { 'content-security-policy': "default-src 'self'; img-src data:" }
  const site = await openPage(PAGE, { api, headers, search: searchFor({ path: '/stay' }) })
  // The debugger's own code is exempt from the policy, so the page must try this itself.
  const canEvaluate = await page.evaluate(
    () =>
      new Promise((resolve) =>
        setTimeout(() => {
          try {
            resolve(new Function('return true')())
          } catch {
            resolve(false)
          }
        }),
      ),
  )
  expect(canEvaluate).toBe(false)

  await label(page, 'Room').fill('13')
  await save(page, 'error')
  await expect(label(page, 'Room')).toBeFocused()
  await expect(label(page, 'Room')).toHaveAccessibleDescription(/^Room /)
  await label(page, 'Room').fill('14')
  await save(page)
  expect(writesTo(site).map(({ body }) => body)).toEqual(['{"room":14}'])
})

test('a date that is half filled in is an error, and not a cleared date', async ({
  page,
  openPage,
}) => {
  const site = await openPage(PAGE, {
    api: createFormApi(),
    search: searchFor({ path: '/values' }),
  })
  await label(page, 'Published').press('Backspace')
  await save(page, 'error')
  await expect(label(page, 'Published')).toHaveAccessibleDescription(
    'Published must be a valid date',
  )
  await page.keyboard.type('03012024')
  await save(page)
  expect(JSON.parse(writesTo(site)[0].body)).toMatchObject({
    published: '2024-03-01',
    embargo: '2024-02-28T23:00:00+01:00',
  })
})

test('a file is uploaded to a templated target, once on a double click', async ({
  page,
  openPage,
}) => {
  const site = await openPage(PAGE, {
    api: createFormApi(),
    search: searchFor({ path: '/api', form: 'upload' }),
  })
  await label(page, 'Cover').setInputFiles({
    name: 'é.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('art'),
  })
  await label(page, 'Shelf').fill('b4')
  await page.locator('[type=submit]').dblclick({ delay: 100 })
  await expect(page.locator('form')).toHaveAttribute('data-state', 'success')
  await expect(label(page, 'Cover')).toHaveValue('')
  expect(writesTo(site)).toMatchObject([
    {
      path: '/shelves/b4/covers',
      body: expect.stringMatching(/filename="é.txt"\r\n.*\r\n\r\nart/),
    },
  ])
})

test('leaving a dirty form asks first', async ({ page, openPage }) => {
  await openPage(PAGE, { api: createFormApi(), search: searchFor({ path: '/book' }) })
  await label(page, 'Title').click()
  await page.keyboard.type('!')
  const asked = page.waitForEvent('dialog')
  await page.close({ runBeforeUnload: true })
  expect((await asked).type()).toBe('beforeunload')
  await (await asked).accept()
})

const SCREENS: Record<
  string,
  { path: string; form?: string; mood?: Mood; act?(page): Promise<void> }
> = {
  values: { path: '/values' },
  nested: { path: '/order' },
  upload: { path: '/api', form: 'upload', act: (page) => save(page, 'error') },
  refused: { path: '/book', mood: 'refuse', act: (page) => save(page, 'error') },
  conflict: {
    path: '/book',
    mood: 'conflict',
    async act(page) {
      await label(page, 'Title').fill('The Orchard')
      await save(page, 'conflict')
    },
  },
  picker: {
    path: '/api',
    form: 'credit',
    async act(page) {
      await label(page, 'Translators').fill('emile cas')
      await page.getByRole('option', { name: 'Émile Castellanos' }).click()
      await label(page, 'Translators').click()
      await expect(page.getByRole('option', { name: 'Ada Okafor' })).toBeVisible()
    },
  },
}

for (const [name, { mood, act, ...params }] of Object.entries(SCREENS)) {
  test(`${name}: passes axe and fits, light and wide, dark and narrow`, async ({
    page,
    openPage,
  }, info) => {
    await openPage(PAGE, { api: createFormApi(mood), search: searchFor(params) })
    await expect(page.locator('form')).toHaveAttribute('data-state', 'idle')
    await act?.(page)
    for (const [colorScheme, width] of [
      ['light', 720],
      ['dark', 375],
    ] as const) {
      await page.emulateMedia({ colorScheme })
      await page.setViewportSize({ width, height: 560 })
      await page.screenshot({ path: info.outputPath(`${name}-${colorScheme}.png`), fullPage: true })
      // Axe takes a page without a background of its own to be white.
      await page.addStyleTag({
        content: 'html { background: var(--relkit-surface); color: var(--relkit-text) }',
      })
      expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        width,
      )
    }
  })
}

test.describe('the round trip on a real server', () => {
  async function connect({ root, credentials }, openPage) {
    const { origin } = new URL(root)
    const authorization =
      credentials && `Basic ${btoa(`${credentials.user}:${credentials.password}`)}`
    const headers = {
      accept: 'application/json',
      'content-type': 'application/json',
      ...(authorization && { authorization }),
    }
    const forward = async (request) => {
      const { pathname, search } = new URL(request.url)
      const sent = ['accept', 'authorization', 'content-type'].filter((name) =>
        request.headers.has(name),
      )
      const answer = await fetch(origin + pathname.replace(/^\/api/, '') + search, {
        method: request.method,
        headers: sent.map((name) => [name, request.headers.get(name)]),
        body: (await request.text()) || undefined,
      })
      return new Response(answer.body, { status: answer.status, headers: answer.headers })
    }
    return {
      open: (path) =>
        openPage(PAGE, { api: forward, search: searchFor({ root, path, ...credentials }) }),
      call: async (path, method = 'GET', values?) =>
        (
          await fetch(new URL(path, root), {
            method,
            headers,
            body: values && JSON.stringify(values),
          })
        ).json(),
    }
  }

  async function tabThrough(page) {
    for (const control of await page.locator('form :is(input, select, textarea):visible').all())
      await control.focus()
  }

  test('Django REST framework', async ({ page, openPage, startServer }) => {
    const server = await startServer('drf')
    const { open, call } = await connect(server, openPage)
    const before = await call('books/7/')
    await open('books/7/')
    await expect(label(page, 'Author')).toHaveValue('Author 1')
    await expect(label(page, 'Published')).toHaveValue(before.published)
    await tabThrough(page)
    await label(page, 'Title').fill('Ångström 東京')
    await save(page)
    expect(await call('books/7/')).toEqual({ ...before, title: 'Ångström 東京' })

    await label(page, 'ISBN').fill((await call('books/8/')).isbn)
    await save(page, 'error')
    await expect(label(page, 'ISBN')).toHaveAccessibleDescription(/already exists/)
    await label(page, 'ISBN').fill(before.isbn)
    await label(page, 'Author').fill('4')
    await page.getByRole('option', { name: 'Author 4' }).click()
    await save(page)
    expect(await call('books/7/')).toEqual({
      ...before,
      title: 'Ångström 東京',
      author: `${server.root}authors/4/`,
    })
  })

  test('WordPress', async ({ page, openPage, startServer }) => {
    const { open, call } = await connect(await startServer('wordpress'), openPage)
    const content = '<!-- wp:paragraph -->\r\n<p>"A" &amp; \\ b</p>\n<!-- /wp:paragraph -->\n'
    const post = { title: 'It\'s "old"', content, date: '2024-03-10T02:30:07', status: 'publish' }
    const path = `wp/v2/posts/${(await call('wp/v2/posts', 'POST', post)).id}`
    const read = async () => {
      const { modified, modified_gmt, generated_slug, _links, ...kept } = await call(
        `${path}?context=edit`,
      )
      return kept
    }
    const before = await read()
    await open(path)
    await expect(label(page, 'Title')).toHaveValue(post.title)
    await tabThrough(page)
    await label(page, 'Title').fill('New')
    await save(page)
    expect(await read()).toEqual({ ...before, title: { raw: 'New', rendered: 'New' } })
    expect([before.date, before.content.raw]).toEqual([post.date, content])
  })
})
