import { expect, test } from '@playwright/test'
import { buildApps, LIST_PAGE, responseTo, visit, VISITS } from './support/first-rows.js'

/** What no list needs before its rows show. */
const LATER = [
  'ajv/',
  'dompurify/',
  'parse5/',
  '@dagrejs/dagre/',
  'relkit/dist/admin/map/api-map.js',
  'relkit/dist/client/writes/write.js',
  'relkit/dist/components/form/auto-form.js',
  'relkit/dist/schema/view.js',
]

function laterPartsIn(files) {
  const ids = [...files].flatMap(({ modules = {} }) =>
    Object.keys(modules).filter((id) => modules[id].renderedLength > 0),
  )
  return LATER.filter((part) => ids.some((id) => id.includes(`node_modules/${part}`)))
}

let apps

test.beforeAll(async () => {
  apps = await buildApps()
})

test('the admin has each of the parts that are left for later', () => {
  expect(laterPartsIn(apps.admin.values())).toEqual(LATER)
})

for (const { app, api, ...most } of VISITS) {
  test(`the ${app} on ${api} has rows within ${most.trips} trips and ${most.bytes} bytes`, async ({
    page,
  }) => {
    const { trips, bytes, files } = await visit(page, apps, { app, api })
    const story = trips.map((paths, index) => `${index + 1}. ${paths.join(' ')}`).join('\n')
    expect(trips.length, story).toBeLessThanOrEqual(most.trips)
    expect(bytes, story).toBeLessThanOrEqual(most.bytes)
    expect(laterPartsIn(files)).toEqual([])
  })
}

test('a dialog whose code does not arrive leaves the list, and can be tried again', async ({
  page,
}) => {
  let isCutOff = true
  await page.route('**/*', (route) =>
    isCutOff && route.request().url().includes('sign-in-dialog')
      ? route.abort()
      : route.fulfill(responseTo(route.request(), apps.admin, 'HAL-FORMS')),
  )
  await page.goto(LIST_PAGE)
  await page.getByRole('button', { name: 'Sign in' }).click()
  const notice = page.getByRole('alert').filter({ hasText: 'sign-in-dialog' })
  await expect(notice).toBeVisible()
  await expect(page.getByRole('link', { name: 'Emma' })).toBeVisible()

  isCutOff = false
  await notice.getByRole('button', { name: 'Try again' }).click()
  await expect(page.getByRole('dialog', { name: 'Sign in' })).toBeVisible()
})
