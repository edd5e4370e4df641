import { useId, useState, type FormEvent, type ReactElement } from 'react'
import { basicAuth } from '../../client/auth/basic-auth.js'
import { AutoForm } from '../../components/form/index.js'
import { textOfHtml } from '../../components/values/text.js'
import type { HttpError } from '../../model/errors/http-error.js'
import { asString, getOwn } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import { useAdminMessages } from '../messages.js'
import { isUnauthorized, useUserSession } from './user-session.js'

interface SignInFormProps {
  /** The 401 that asked for it, if one did. */
  challenge: HttpError | undefined
  onCancel?: () => void
}

const TOKEN_KEYS = ['access_token', 'accessToken', 'token', 'jwt', 'access']

/** The form that the server sent with its 401, or else a prompt for basic or bearer credentials. */
export function SignInForm({ challenge, onCancel }: SignInFormProps): ReactElement {
  const messages = useAdminMessages()
  const { signIn } = useUserSession()
  // A `GET` form would put the password in a URL.
  const offered = challenge?.resource?.forms().filter(({ method }) => method !== 'GET') ?? []
  const form =
    offered.find(({ fields }) => fields.some(({ kind }) => kind === 'password')) ?? offered[0]
  if (!form) return <CredentialsForm challenge={challenge} onCancel={onCancel} />

  const finish = (result: Resource | undefined) => {
    const token = TOKEN_KEYS.map((key) => asString(getOwn(result?.data, key))).find(Boolean)
    signIn(token && `Bearer ${token}`, false).catch(() => signIn(undefined, false))
  }
  return (
    <AutoForm form={form} submitLabel={messages.signIn} onSuccess={finish} onCancel={onCancel} />
  )
}

function CredentialsForm({ challenge, onCancel }: SignInFormProps): ReactElement {
  const messages = useAdminMessages()
  const { signIn } = useUserSession()
  const id = useId()
  const scheme = challenge?.resource?.response?.headers['www-authenticate'] ?? ''
  const [usesToken, setUsesToken] = useState(/^bearer/i.test(scheme))
  const [isBusy, setIsBusy] = useState(false)
  const [failure, setFailure] = useState<string>()

  const submit = async (event: FormEvent<HTMLFormElement>) => {
    event.preventDefault()
    if (isBusy) return
    const entered = new FormData(event.currentTarget)
    const text = (name: string) => String(entered.get(name))
    const token = () =>
      `Bearer ${text('token')
        .trim()
        .replace(/^bearer\s+/i, '')}`
    const basic = () => String(basicAuth(text('username'), text('password')).identity)
    setIsBusy(true)
    try {
      await signIn(usesToken ? token() : basic(), entered.has('remember'))
    } catch (error) {
      const detail = isUnauthorized(error) ? error.detail : (error as Error).message
      setFailure(`${messages.signInRefused} ${textOfHtml(detail ?? '')}`)
    } finally {
      setIsBusy(false)
    }
  }

  return (
    // `post`, so that a submission before hydration cannot put the password in a URL.
    <form data-relkit="sign-in" method="post" onSubmit={(event) => void submit(event)}>
      {failure && <p role="alert">{failure}</p>}
      <label htmlFor={id}>{messages.signInMethod}</label>
      <select
        id={id}
        value={usesToken ? 'bearer' : 'basic'}
        onChange={({ target }) => setUsesToken(target.value === 'bearer')}
      >
        <option value="basic">{messages.signInBasic}</option>
        <option value="bearer">{messages.signInBearer}</option>
      </select>
      {usesToken ? (
        <label key="token">
          {messages.token}
          <input name="token" type="password" autoComplete="off" required />
        </label>
      ) : (
        <>
          <label>
            {messages.userName}
            <input name="username" autoComplete="username" autoCapitalize="none" required />
          </label>
          <label>
            {messages.password}
            <input name="password" type="password" autoComplete="current-password" />
          </label>
        </>
      )}
      <label data-part="check">
        <input name="remember" type="checkbox" />
        {messages.staySignedIn}
      </label>
      <div data-part="buttons">
        <button type="submit" data-variant="primary" aria-disabled={isBusy}>
          {messages.signIn}
        </button>
        {onCancel && (
          <button type="button" onClick={onCancel}>
            {messages.dismiss}
          </button>
        )}
      </div>
    </form>
  )
}
