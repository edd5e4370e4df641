import { expect, test } from './fixtures.js'
import { realAdmin } from './support/real-admin.js'

const upload = (content) => ({
  name: 'upload.txt',
  mimeType: 'text/plain',
  buffer: Buffer.from(content),
})

test('the admin runs Django with ids, nested values and files, from its root and a token', async ({
  page,
  startServer,
  openAdmin,
}) => {
  test.slow()
  const server = await startServer('drf-hard')
  const admin = await realAdmin(page, 'drf-hard', server)
  const { field, link, button } = admin
  const modified = expect.any(String)
  await openAdmin(server.root)

  await test.step('signs in with the token', async () => {
    await page.getByRole('textbox', { name: 'Token' }).fill(server.credentials.token)
    await admin.shoot('sign-in')
    await button('Sign in').click()
  })

  await test.step('pages through all 60 books', admin.pageThroughBooks)

  await test.step('sets empty relations, and clears a choice', async () => {
    await admin.openList('Books')
    await admin.openRecord('Book 20')
    await admin.shoot('record')
    await link('Edit').click()
    await field('Binding').selectOption({ index: 0 })
    await admin.pick('Author', 'Author 5')
    await admin.pick('Publisher', 'Publisher 3')
    await admin.pick('Tags', 'Tag 2')
    await admin.submit('Save', 'Book 20')
    await admin.expectChanged('books/20/', {
      binding: '',
      author: 5,
      publisher: 3,
      tags: [2],
      modified,
    })
  })

  await test.step('uploads a file, together with changes that multipart cannot carry', async () => {
    await link('Edit').click()
    await field('Sample').setInputFiles(upload('A new sample'))
    await field('Heading').first().fill('Prologue')
    await button('Remove Tag 2').click()
    await admin.submit('Save', 'Book 20')
    const chapters = [
      { heading: 'Prologue', pages: 30 },
      { heading: 'Chapter 2', pages: 40 },
    ]
    await admin.expectChanged('books/20/', { sample: 'A new sample', tags: [], chapters, modified })
  })

  await test.step('removes the file', async () => {
    await link('Edit').click()
    await button('Remove file').click()
    await admin.submit('Save', 'Book 20')
    await admin.expectChanged('books/20/', { sample: null, modified })
  })

  await test.step('creates a book, and deletes it', async () => {
    await admin.openList('Books')
    await link('Create').click()
    await field('Title').fill('Salt Roads')
    await admin.pick('Author', 'Author 2')
    await admin.pick('Tags', 'Tag 4')
    // Django does not say where a new record is, so the admin returns to the list.
    await admin.submit('Create', 'Books')
    await admin.expectCreated('books/61/', { title: 'Salt Roads', author: 2, tags: [4] })
    await page.getByText('20 of 61').waitFor()
    for (const first of ['Book 21', 'Book 41', 'Salt Roads']) {
      await button('Next').click()
      await expect(link(first)).toBeVisible()
    }
    await admin.openRecord('Salt Roads')
    await admin.remove('Books')
    await admin.expectDeleted('books/61/')
  })

  await test.step('creates a publisher with a file and a nested address', async () => {
    await admin.openList('Publishers')
    await link('Create').click()
    await field('Name').fill('Harbour Press')
    await field('Logo').setInputFiles(upload('An anchor'))
    await field('City').fill('Bergen')
    await admin.submit('Create', 'Harbour Press')
    await admin.expectCreated('publishers/4/', {
      logo: 'An anchor',
      active: true,
      address: { street: '', city: 'Bergen' },
    })
  })

  await test.step('edits and deletes a bookmark, and not the record in its `url`', async () => {
    await admin.openList('Bookmarks')
    await admin.openRecord('Bookmark 2')
    await link('Edit').click()
    await field('Label').fill('Second')
    await admin.submit('Save', 'Second')
    await admin.expectChanged('bookmarks/2/', { label: 'Second' })
    await admin.remove('Bookmarks')
    await admin.expectDeleted('bookmarks/2/')
  })
})
