import { expect, test } from './fixtures.js'
import { realAdmin } from './support/real-admin.js'

test("the admin runs Django's JSON:API from its root alone", async ({
  page,
  startServer,
  openAdmin,
}) => {
  test.slow()
  const server = await startServer('drf-json-api')
  const admin = await realAdmin(page, 'drf-json-api', server)
  const { field, link, button } = admin
  await openAdmin(server.root)

  await test.step('pages through all 60 books', admin.pageThroughBooks)

  await test.step('edits a title and both relationships', async () => {
    await admin.openRecord('Book 42')
    await expect(link('Author 6')).toBeVisible()
    await admin.shoot('record')
    await link('Edit').click()
    await field('Title').fill('The Long Field')
    await admin.pick('Author', 'Author 2')
    await button('Remove Tag 3').click()
    await admin.pick('Tags', 'Tag 1')
    await admin.submit('Save', 'The Long Field')
    await admin.expectChanged('books/42/', {
      title: 'The Long Field',
      author: '2',
      tags: ['1', '4'],
    })
  })

  await test.step('shows a refusal under its field', async () => {
    await admin.openList('Books')
    await link('Create').click()
    await field('Title').fill('Salt Roads')
    await field('Price').fill('123456.78')
    await admin.pick('Author', 'Author 4')
    await admin.pick('Tags', 'Tag 2')
    await button('Create').click()
    await expect(field('Price')).toHaveAccessibleDescription(/no more than 6 digits/)
    await admin.expectUnchanged()
  })

  await test.step('creates the book', async () => {
    await field('Price').fill('12.30')
    await admin.submit('Create', 'Salt Roads')
    await admin.expectCreated('books/61/', {
      title: 'Salt Roads',
      price: '12.30',
      author: '4',
      tags: ['2'],
    })
  })

  await test.step('deletes it', async () => {
    await admin.remove('Books')
    await admin.expectDeleted('books/61/')
  })
})
