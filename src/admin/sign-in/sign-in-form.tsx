import { useId, useState, type FormEvent, type ReactElement } from 'react'
import { basicAuth } from '../../client/auth/basic-auth.js'
import { AutoForm } from '../../components/form/index.js'
import { HttpError } from '../../model/errors/http-error.js'
import { asString, getOwn } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import { textOfHtml } from '../../model/value-text.js'
import { useAdminMessages } from '../messages.js'
import { BASIC, BEARER, schemesOf, TOKEN, tokenHeader } from './schemes.js'
import { useUserSession } from './user-session.js'

interface SignInFormProps {
  /** The 401 that asked for it, if one did. */
  challenge: HttpError | undefined
  onCancel?: () => void
}

const TOKEN_KEYS = ['access_token', 'accessToken', 'token', 'jwt', 'access']

/** The form that the server sent with its 401, or else a prompt for a password or a token. */
export default function SignInForm({ challenge, onCancel }: SignInFormProps): ReactElement {
  const messages = useAdminMessages()
  const [failure, attempt] = useAttempt()
  // A `GET` form would put the password in a URL.
  const offered = challenge?.resource?.forms().filter(({ method }) => method !== 'GET') ?? []
  const form =
    offered.find(({ fields }) => fields.some(({ kind }) => kind === 'password')) ?? offered[0]
  if (!form) return <CredentialsForm challenge={challenge} onCancel={onCancel} />

  const finish = (result: Resource | undefined) => {
    const token = TOKEN_KEYS.map((key) => asString(getOwn(result?.data, key))).find(Boolean)
    const scheme = schemesOf(challenge).find((its) => its !== BASIC) ?? BEARER
    // A server that answers with a token may go by its cookie all the same.
    const byToken = token ? attempt(`${scheme} ${token}`, false) : Promise.resolve(false)
    void byToken.then((isDone) => isDone || attempt(undefined, false))
  }
  return (
    <>
      {failure && <Refusal error={failure} />}
      <AutoForm form={form} submitLabel={messages.signIn} onSuccess={finish} onCancel={onCancel} />
    </>
  )
}

/** Signing in, with the reason why it last failed. It resolves to true if it went through. */
function useAttempt(): [
  Error | undefined,
  (header: string | undefined, isRemembered: boolean) => Promise<boolean>,
] {
  const { signIn } = useUserSession()
  const [failure, setFailure] = useState<Error>()
  const attempt = (header: string | undefined, isRemembered: boolean) =>
    signIn(header, isRemembered).then(
      () => true,
      (error: Error) => (setFailure(error), false),
    )
  return [failure, attempt]
}

function Refusal({ error }: { error: Error }): ReactElement {
  const { signInRefused } = useAdminMessages()
  const text =
    error instanceof HttpError
      ? `${signInRefused} ${textOfHtml(error.detail ?? '')}`
      : error.message
  return <p role="alert">{text}</p>
}

function CredentialsForm({ challenge, onCancel }: SignInFormProps): ReactElement {
  const messages = useAdminMessages()
  const id = useId()
  const [failure, attempt] = useAttempt()
  const [isBusy, setIsBusy] = useState(false)
  // Where no 401 asked for this form, the refusal of a first try names the schemes.
  const named = [challenge, failure].flatMap((its) =>
    its instanceof HttpError ? schemesOf(its) : [],
  )
  const [scheme, setScheme] = useState(named[0] ?? BASIC)
  // An API that anyone may read names no scheme, and ignores a token under another.
  const schemes = [...new Set([BASIC, BEARER, ...(challenge ? [] : [TOKEN]), ...named, scheme])]
  const usesToken = scheme !== BASIC
  const labelOf = (its: string) =>
    its === BASIC
      ? messages.signInBasic
      : its === BEARER
        ? messages.signInBearer
        : messages.signInScheme(its)

  const submit = async (event: FormEvent<HTMLFormElement>) => {
    event.preventDefault()
    if (isBusy) return
    const entered = new FormData(event.currentTarget)
    const text = (name: string) => String(entered.get(name))
    const header = usesToken
      ? tokenHeader(scheme, text('token'))
      : String(basicAuth(text('username'), text('password')).identity)
    setIsBusy(true)
    await attempt(header, entered.has('remember'))
    setIsBusy(false)
  }

  return (
    // `post`, so that a submission before hydration cannot put the password in a URL.
    <form data-relkit="sign-in" method="post" onSubmit={(event) => void submit(event)}>
      {failure && <Refusal error={failure} />}
      <label htmlFor={id}>{messages.signInMethod}</label>
      <select
        id={id}
        value={scheme.toLowerCase()}
        onChange={({ target }) => setScheme(schemes[target.selectedIndex] ?? BASIC)}
      >
        {schemes.map((its) => (
          <option key={its} value={its.toLowerCase()}>
            {labelOf(its)}
          </option>
        ))}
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
