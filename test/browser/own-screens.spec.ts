import { readRecords } from '../interop/records/index.js'
import { expect, test } from './fixtures.js'

/** The story's screens on a server, and what a user does with them. */
async function openScreens({ page, openPage }, root) {
  const api = async (request) => {
    const { pathname, search } = new URL(request.url)
    const kept = [...request.headers].filter(([name]) => /^(accept|content-type|if-.*)$/.test(name))
    const body = (await request.text()) || undefined
    const url = new URL(root).origin + pathname.replace('/through', '') + search
    const answer = await fetch(url, { method: request.method, headers: kept, body })
    const headers = [...answer.headers].filter(
      ([name]) => !/^(content-(enc|len)|transfer)/.test(name),
    )
    return new Response(answer.body, { status: answer.status, headers })
  }
  await openPage('pages/own-screens.tsx', { api, search: `?root=${root}` })
  const button = (name) => page.getByRole('button', { name, exact: true })
  const titles = page.locator('tbody [data-column=title]')
  const shoot = (name) => page.screenshot({ path: test.info().outputPath(`${name}.png`) })
  await expect(titles.first()).toBeVisible()

  return {
    button,
    titles,
    shoot,
    async open(title) {
      await page.getByRole('searchbox').fill(title)
      await expect(titles).toHaveText([title])
      await expect(page.getByText('1 in all')).toBeVisible()
      await page.getByRole('link', { name: title }).click()
      await expect(button('Edit')).toBeEnabled()
    },
    async edit(title, author) {
      await button('Edit').click()
      await expect(page.locator('form label')).toHaveText([/^Title/, /^Author/, /^Genre/])
      await page.getByLabel('Title').fill(title)
      await page.getByRole('combobox', { name: 'Author' }).fill(author)
      await page.getByRole('option', { name: author, exact: true }).click()
      await shoot('form')
      await button('Save').click()
      await expect(page.getByRole('heading', { name: title })).toBeVisible()
    },
  }
}

for (const [name, address, author] of [
  ['spring', 'books/42', () => 2],
  ['drf', 'books/42/', (root) => `${root}authors/2/`],
]) {
  test(`an application's own screens run on ${name}`, async ({ page, openPage, startServer }) => {
    test.slow()
    const server = await startServer(name)
    const { [address]: before, ...others } = await readRecords(name, server)
    const { button, titles, open, edit } = await openScreens({ page, openPage }, server.root)

    const all = Array.from({ length: 60 }, (_, index) => `Book ${index + 1}`)
    const descending = all.toSorted().reverse()
    await button('Next').click()
    await expect(titles).toHaveText(all.slice(20, 40))
    await button('Title').click()
    await expect(titles).toHaveText(all.toSorted().slice(0, 20))
    await button('Title').click()
    await expect(titles).toHaveText(descending.slice(0, 20))
    await button('Next').click()
    await expect(titles).toHaveText(descending.slice(20, 40))

    await open('Book 42')
    await expect(button('Borrow')).toBeDisabled()
    await edit('The Long Field', 'Author 2')
    const { version, ...unchanged } = before
    expect(await readRecords(name, server)).toMatchObject({
      ...others,
      [address]: { ...unchanged, title: 'The Long Field', author: author(server.root) },
    })

    await button('Delete').click()
    await expect(page.getByText('0 in all')).toBeVisible()
    expect(await readRecords(name, server)).toEqual(others)
  })
}

test("an application's own screens run on the demo", async ({ page, openPage, command, own }) => {
  const { root } = await own(command.start([]))
  const read = async (path) =>
    (await fetch(new URL(path, root), { headers: { accept: 'application/hal+json' } })).json()
  const rowsAt = async (path) => Object.values((await read(path))._embedded).flat()
  const { button, titles, shoot, open, edit } = await openScreens({ page, openPage }, root)

  await button('Title').click()
  await button('Next').click()
  const { _links } = await read('books?sort=title')
  const second = await rowsAt(_links.next.href)
  await expect(titles).toHaveText(second.map(({ title }) => title))
  await shoot('list')

  const book = second.find(({ status }) => status === 'Available')
  const author = (await rowsAt('authors')).find(({ id }) => id !== book.author)
  await open(book.title)
  await edit('The Long Field', author.name)
  const stored = () => read(book._links.self.href)
  expect(await stored()).toMatchObject({
    title: 'The Long Field',
    author: author.id,
    pages: book.pages,
  })

  await button('Borrow').click()
  await page.getByRole('combobox', { name: 'Member' }).click()
  await page.getByRole('option').first().click()
  await button('Lend it').click()
  await expect(button('Borrow')).toBeDisabled()
  expect((await stored()).status).toBe('On loan')
  await shoot('record')

  // Its loan refers to it.
  await button('Delete').click()
  await expect(page.getByRole('alert')).toContainText(/loan/i)
  expect((await stored()).title).toBe('The Long Field')
})
