import { expect, test } from '@playwright/test'
import { readRecords } from '../../interop/records/index.js'

/** What a user does in the admin, and checks of what a real server then holds. */
export async function realAdmin(page, name, server) {
  let records = await readRecords(name, server)
  let forms = 0
  const main = page.getByRole('main')
  const heading = page.getByRole('heading', { level: 1 })
  const button = (label) => main.getByRole('button', { name: label, exact: true })
  const link = (label) => main.getByRole('link', { name: label, exact: true })
  const shoot = (screen) =>
    page.screenshot({ path: test.info().outputPath(`${screen}.png`), fullPage: true })

  async function openList(label) {
    const navigation = page.getByRole('navigation', { name: 'Main' })
    await navigation.getByRole('link', { name: label, exact: true }).click()
    await expect(heading).toHaveText(label)
  }

  /** All records must be as they were, but for the one at `address`. */
  async function expectOnly(address, expectedFrom) {
    const { [address]: before, ...othersBefore } = records
    records = await readRecords(name, server)
    const { [address]: after, ...others } = records
    expect(after).toEqual(expectedFrom(before))
    expect(others).toEqual(othersBefore)
  }

  return {
    heading,
    button,
    link,
    shoot,
    openList,
    field: (label) => main.getByLabel(new RegExp(`^${label}\\W*$`, 'i')),

    async pageThroughBooks() {
      await openList('Books')
      const titles = page.getByRole('table').getByRole('link', { name: /^Book \d+$/ })
      for (const first of [1, 21, 41]) {
        if (first > 1) await button('Next').click()
        await expect(titles).toHaveText(Array.from({ length: 20 }, (_, at) => `Book ${first + at}`))
      }
      await expect(button('Next')).toBeDisabled()
      await shoot('list')
    },

    async openRecord(title) {
      await link(title).first().click()
      await expect(heading).toHaveText(title)
    },

    async pick(label, option) {
      await main.getByRole('combobox', { name: label }).click()
      await page.getByRole('option', { name: option, exact: true }).click()
      await heading.click()
    },

    /** Submits the form, and waits for the record's screen to take its place. */
    async submit(label, title) {
      await shoot(`form-${++forms}`)
      await button(label).click()
      await expect(heading).toHaveText(title)
      await expect(button(label)).toBeHidden()
    },

    async remove(list) {
      await button('Delete').click()
      await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click()
      await expect(heading).toHaveText(list)
    },

    expectChanged: (address, values) => expectOnly(address, (old) => ({ ...old, ...values })),
    expectCreated: (address, values) => expectOnly(address, () => expect.objectContaining(values)),
    expectDeleted: (address) => expectOnly(address, () => undefined),
    expectUnchanged: async () => expect(await readRecords(name, server)).toEqual(records),
  }
}
