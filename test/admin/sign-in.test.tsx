// @vitest-environment jsdom
import { configure, render, screen, within } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { HypermediaAdmin } from 'relkit/admin'
import { expect, test, vi } from 'vitest'
import { json, serve } from '../support/serve.js'

vi.setConfig({ testTimeout: 120_000 })
configure({ asyncUtilTimeout: 40_000 })
const user = userEvent.setup({ delay: null })
const refusal = (headers) => json({ detail: 'Unknown.' }, { status: 401, headers })

async function signInWith(root, password) {
  render(<HypermediaAdmin root={root} />)
  await user.click(await screen.findByRole('button', { name: 'Sign in' }))
  const dialog = within(await screen.findByRole('dialog'))
  await user.type(dialog.getByLabelText('User name'), 'ada')
  await user.type(dialog.getByLabelText('Password'), `${password}{Enter}`)
}

test.each(['Token', 'Negotiate, ApiKey realm="a, b", Basic realm="c"'])(
  'a challenge of %s is answered in its scheme',
  async (challenge) => {
    const header = `${/Token|ApiKey/.exec(challenge)} s3`
    const api = await serve(({ headers }) =>
      headers.get('authorization') === header
        ? json({ name: 'Vault' })
        : refusal({ 'www-authenticate': challenge }),
    )
    render(<HypermediaAdmin root={api.root} />)
    await user.type(await screen.findByLabelText('Token'), 's3{Enter}')
    await screen.findByText('Signed in')
  },
)

test.each([
  ['right', 'Signed in'],
  ['wrong', /refused these credentials/],
])(
  'on a public WordPress page, the %s password is tried on users/me',
  async (password, outcome) => {
    const api = await serve({
      '/wp-json/': { name: 'Blog', namespaces: ['wp/v2'], routes: {} },
      '/wp-json/wp/v2/users/me': ({ headers }) =>
        headers.get('authorization') === `Basic ${btoa('ada:right')}` ? { id: 1 } : refusal(),
    })
    await signInWith(`${api.root}wp-json/`, password)
    await screen.findByText(outcome)
  },
)

test('credentials that a public page ignores are not announced as good', async () => {
  await signInWith((await serve({ '/': { name: 'Open' } })).root, 'any')
  await screen.findByText(/does not show whether they are right/)
  expect(screen.queryByText('Signed in')).toBeNull()
})

test('an API that anyone may read can be given a Token, though nothing asked for one', async () => {
  const api = await serve(({ headers }) => {
    const allow = headers.get('authorization') === 'Token s3' ? 'GET, PUT' : 'GET'
    return json({ name: 'Open' }, { headers: { allow } })
  })
  render(<HypermediaAdmin root={api.root} />)
  await user.click(await screen.findByRole('button', { name: 'Sign in' }))
  await user.selectOptions(await screen.findByLabelText('Sign in with'), 'token')
  await user.type(screen.getByLabelText('Token'), 's3{Enter}')
  await screen.findByText('Signed in')
})
