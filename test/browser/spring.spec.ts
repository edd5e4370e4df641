import { expect, test } from './fixtures.js'
import { realAdmin } from './support/real-admin.js'

test('the admin runs Spring Data REST and HAL-FORMS from the root alone', async ({
  page,
  startServer,
  openAdmin,
}) => {
  test.slow()
  const server = await startServer('spring')
  const admin = await realAdmin(page, 'spring', server)
  const { field, link, button } = admin
  const version = expect.any(Number)
  await openAdmin(server.root)

  await test.step('pages through all 60 books', admin.pageThroughBooks)

  await test.step('edits a book that the list has an excerpt of, and its associations', async () => {
    await admin.openRecord('Book 42')
    await expect(page.getByText('9780000000042')).toBeVisible()
    await admin.shoot('record')
    await link('Edit').click()
    await field('Title').fill('The Long Field')
    await admin.pick('Author', 'Author 2')
    await button('Remove Category 3').click()
    await admin.pick('Categories', 'Category 1')
    await admin.submit('Save', 'The Long Field')
    await admin.expectChanged('books/42', {
      title: 'The Long Field',
      author: 2,
      categories: [1, 4],
      version,
    })
  })

  await test.step('shows a broken constraint under its field', async () => {
    await admin.openList('Books')
    await link('Create').click()
    await field('Title').fill('Salt Roads')
    await field('ISBN').fill('123')
    await field('Published').fill('1999-04-01')
    await admin.pick('Author', 'Author 4')
    await admin.pick('Categories', 'Category 2')
    await button('Create').click()
    await expect(field('ISBN')).toHaveAccessibleDescription(/must have 13 digits/)
    await admin.expectUnchanged()
  })

  await test.step('creates the book', async () => {
    await field('ISBN').fill('9781234567897')
    await admin.submit('Create', 'Salt Roads')
    await admin.expectCreated('books/61', {
      title: 'Salt Roads',
      isbn: '9781234567897',
      published: '1999-04-01',
      author: 4,
      categories: [2],
    })
  })

  await test.step('deletes it', async () => {
    await admin.remove('Books')
    await admin.expectDeleted('books/61')
  })

  await test.step('edits one part of an address', async () => {
    await admin.openList('Authors')
    await admin.openRecord('Author 3')
    await link('Edit').click()
    await field('City').fill('Bergen')
    await admin.submit('Save', 'Author 3')
    await admin.expectChanged('authors/3', { address: { city: 'Bergen', country: 'NO' } })
  })

  await test.step('creates and edits a loan by its templates', async () => {
    await admin.openList('Loans')
    await admin.shoot('loans')
    await link('Create').click()
    await field('Reader').fill('Reader 7')
    await field('Days').fill('14')
    await field('Note').fill('By post')
    await admin.submit('Create', /7/)
    await admin.expectCreated('loans/7', { reader: 'Reader 7', days: 14, status: 'OPEN' })

    await link('Edit').click()
    await field('Days').fill('21')
    await admin.submit('Save', /7/)
    await admin.expectChanged('loans/7', { days: 21 })
  })

  await test.step('offers what the state of the loan allows', async () => {
    await expect(button('Delete')).toBeHidden()
    await button('Return loan').click()
    await page.getByRole('dialog').getByRole('button', { name: 'Return loan' }).click()
    await expect(button('Delete')).toBeVisible()
    await expect(link('Edit')).toBeHidden()
    await admin.expectChanged('loans/7', { status: 'RETURNED' })
    await admin.remove('Loans')
    await admin.expectDeleted('loans/7')
  })
})
