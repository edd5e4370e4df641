import { expect, test } from './fixtures.js'
import { realAdmin } from './support/real-admin.js'

const schema = (name) => `http://schema.org/${name}`
const typed = (type, value) => ({
  '@type': `http://www.w3.org/2001/XMLSchema#${type}`,
  '@value': value,
})

test('the admin runs hydra-box from its root alone', async ({ page, startServer, openAdmin }) => {
  const server = await startServer('hydra-box')
  const admin = await realAdmin(page, 'hydra-box', server)
  const { field, link, button } = admin
  const author = (id) => ({ '@id': `${server.root}authors/${id}` })
  await openAdmin(server.root)

  await test.step('pages through all 60 books', admin.pageThroughBooks)

  await test.step('edits a title and an author, and keeps every datatype', async () => {
    await admin.openRecord('Book 42')
    await expect(link('Author 6')).toBeVisible()
    await admin.shoot('record')
    await link('Edit').click()
    await field('Title').fill('The Long Field')
    await admin.pick('Author', 'Author 2')
    await admin.submit('Save', 'The Long Field')
    await admin.expectChanged('books/42', {
      [schema('name')]: 'The Long Field',
      [schema('author')]: author(2),
    })
  })

  await test.step('edits a boolean, which RDF writes as text', async () => {
    await link('Edit').click()
    await field('Available').selectOption('No')
    await admin.submit('Save', 'The Long Field')
    await admin.expectChanged('books/42', {
      [`${server.root}api#available`]: typed('boolean', 'false'),
    })
  })

  await test.step("shows the server's refusal", async () => {
    await admin.openList('Books')
    await link('Create').click()
    await field('Title').fill('Salt Roads')
    await field('ISBN').fill('123')
    await field('Price').fill('12.3')
    await field('Published').fill('1999-04-01')
    await admin.pick('Author', 'Author 4')
    await button('Create').click()
    await expect(page.getByRole('alert').filter({ hasText: 'must have 13 digits' })).toBeVisible()
    await admin.expectUnchanged()
  })

  await test.step('creates the book, with the datatypes that are documented', async () => {
    await field('ISBN').fill('9781234567897')
    await admin.submit('Create', 'Salt Roads')
    await admin.expectCreated('books/102', {
      '@type': schema('Book'),
      [schema('name')]: 'Salt Roads',
      [schema('price')]: typed('decimal', '12.3'),
      [schema('datePublished')]: typed('date', '1999-04-01'),
      [schema('author')]: author(4),
    })
  })

  await test.step('deletes it', async () => {
    await admin.remove('Books')
    await admin.expectDeleted('books/102')
  })
})
