import { createClient } from 'relkit/core'
import { html } from '../formats/html/pages.js'
import { expect, test } from './fixtures.js'
import { FORMS } from './support/html-forms.js'

/** A request, byte for byte, but for its multipart boundary. */
async function record(request) {
  const [type, boundary] = (request.headers.get('content-type') ?? '').split(/;\s*boundary=/)
  const body = Buffer.from(await request.arrayBuffer()).toString('latin1')
  const { pathname, search } = new URL(request.url)
  return {
    method: request.method,
    url: pathname + search,
    type,
    body: boundary ? body.replaceAll(boundary, '').trimEnd() : body,
  }
}

/** Runs in Node and, by its source, in the page. */
async function submit({ root, values, file, button }) {
  const client = createClient({ root })
  const form = (await client.get('/form')).form('f')
  const upload = file && { [file.field]: new File([file.text], file.name, { type: 'text/plain' }) }
  await client.submit(form, { ...values, ...upload }, { button: form.buttons[button] })
}

for (const [
  name,
  { markup, charset = 'utf-8', values, fill, file, press = ['go'] },
] of Object.entries(FORMS)) {
  test(`the client sends what Chromium sends: ${name}`, async ({ page, openPage }) => {
    const sent = []
    const { root } = await openPage('pages/html-client.ts', {
      async api(request) {
        if (new URL(request.url).pathname.startsWith('/sink')) sent.push(await record(request))
        return html(`<!doctype html>${markup}`, { type: `text/html; charset=${charset}` })
      },
    })
    const input = { root, values, file, button: press[1] }
    await submit(input)
    await page.evaluate(submit, input)

    await page.goto(`${root}form`)
    await fill?.(page)
    if (file) {
      const { field, name, text } = file
      await page.setInputFiles(`[name=${field}]`, {
        name,
        mimeType: 'text/plain',
        buffer: Buffer.from(text),
      })
    }
    await page.locator(`#${press[0]}`).evaluate((button) => button.form.requestSubmit(button))
    await page.waitForURL(/sink/)

    const [fromNode, fromPage, fromChromium] = sent
    expect(sent).toHaveLength(3)
    expect.soft(fromNode).toEqual(fromChromium)
    expect.soft(fromPage).toEqual(fromChromium)
  })
}
