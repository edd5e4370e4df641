import fc from 'fast-check'
import { createClient } from 'relkit/core'
import { dl, embed, html } from '../formats/html/pages.js'
import { snapshot } from '../formats/html/snapshot.js'
import { tagSoup } from '../formats/html/soup.js'
import { expect, test } from './fixtures.js'
import { FORMS } from './support/html-forms.js'

const WHERE = { url: 'https://shop.example/books/', contentType: 'text/html' }
const PAGES = [
  `<TITLE>Bücher</TITLE><base href=/v2/><link rel=self href=é>${embed('book', '1', dl({ by: embed('author', '/a') }))}`,
  dl({
    markup:
      '<p title="<a&b>">1&nbsp;&lt; 2<pre>\n\nx</pre><svg viewBox="0 0 1 1"><a xlink:href=x /></svg>',
  }),
  `<noscript>${dl({ a: 'b' })}</noscript><template>${dl({ c: 'd' })}</template>`,
  '<img name=documentElement><form><input name=firstChild><input name=nextSibling><input name=nodeType><input name=attributes><input name=localName></form><a rel=after href=x></a>',
  ...Object.values(FORMS).map(({ markup }) => markup),
  ...fc.sample(tagSoup, { seed: 1965, numRuns: 500 }).map((soup) => `<p></p>${soup}`),
]

test('Node and Chromium read a page alike, and only Node loads parse5', async ({
  page,
  openPage,
}) => {
  const scripts = []
  page.on('response', (response) => scripts.push(response.text()))
  await openPage('pages/html-client.ts')
  const inChromium = await page.evaluate(
    ([pages, where]) =>
      Promise.all(pages.map((text) => createClient().parse(text, where).then(snapshot))),
    [PAGES, WHERE],
  )
  for (const [index, text] of PAGES.entries())
    expect(inChromium[index], text).toEqual(snapshot(await createClient().parse(text, WHERE)))

  const loaded = (await Promise.all(scripts)).join()
  expect(loaded).toContain('parseFromString')
  expect(loaded).not.toContain('missing-doctype')
})

test('parsing runs no script and loads nothing', async ({ page, openPage }) => {
  const run = 'window.hasRun = true'
  const active = `<script>${run}</script><script src=/leak></script><img src=/leak onerror="${run}">
    <svg onload="${run}"><image href=/leak /></svg><iframe src=/leak></iframe><video src=/leak poster=/leak></video>
    <link rel=stylesheet href=/leak><link rel=preload as=image href=/leak><link rel=prefetch href=/leak>
    <style>@import "/leak";</style><object data=/leak></object><input type=image src=/leak autofocus onfocus="${run}">
    <meta http-equiv=refresh content="0;url=/leak"><details open ontoggle="${run}"></details>`
  const site = await openPage('pages/html-client.ts', {
    api: () => html(active + dl({ note: active })),
  })
  const read = await page.evaluate(() => createClient({ root: '/page' }).get().then(snapshot))
  expect(read.data.note).toContain('onerror')
  // A load that parsing had started would have reached the server before this one ends.
  await page.evaluate(() => fetch('/last', { priority: 'low' }).then((answer) => answer.text()))
  await page.waitForLoadState('networkidle')
  expect(site.log()).not.toContain('GET /leak')
  expect(await page.evaluate(() => window.hasRun)).toBeUndefined()
})

test('a page nested without end gives a LimitError', async ({ page, openPage }) => {
  await openPage('pages/html-client.ts')
  const name = await page.evaluate(
    (where) =>
      createClient()
        .parse('<div>'.repeat(100_000), where)
        .catch((error) => error.name),
    WHERE,
  )
  expect(name).toBe('LimitError')
})
