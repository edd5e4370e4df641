import { useId, useState, type FormEvent, type ReactElement } from 'react'
import { AutoForm } from '../../components/form/index.js'
import { HttpError } from '../../model/errors/http-error.js'
import { asString, getOwn } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import { textOfHtml } from '../../model/value-text.js'
import { useAdminMessages } from '../messages.js'
import type { Credentials } from './credentials.js'
import { BASIC, BEARER, schemesOf } from './schemes.js'
import { useUserSession } from './user-session.js'
import { useWays } from './use-ways.js'
import { WayInputs } from './way-inputs.js'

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
    const byToken = token
      ? attempt(() => ({ proof: `${scheme} ${token}` }), false)
      : Promise.resolve(false)
    void byToken.then((isDone) => isDone || attempt(() => undefined, false))
  }
  return (
    <>
      {failure && <Refusal error={failure} />}
      <AutoForm form={form} submitLabel={messages.signIn} onSuccess={finish} onCancel={onCancel} />
    </>
  )
}

type Attempt = (
  obtain: () => Credentials | Promise<Credentials> | undefined,
  isRemembered: boolean,
) => Promise<boolean>

/** Signing in, with the reason why it last failed. It resolves to true if it went through. */
function useAttempt(): [Error | undefined, Attempt] {
  const { signIn } = useUserSession()
  const [failure, setFailure] = useState<Error>()
  const attempt: Attempt = async (obtain, isRemembered) => {
    try {
      await signIn(await obtain(), isRemembered)
      return true
    } catch (error) {
      setFailure(error as Error)
      return false
    }
  }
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
  const { ways, likeliest } = useWays(named, !!challenge)
  // It stays once the user has begun, whatever a document or a refusal says after that.
  const [chosen, choose] = useState<string>()
  const way = ways.find((its) => its.id === (chosen ?? likeliest)) ?? ways[0]

  const submit = async (event: FormEvent<HTMLFormElement>) => {
    event.preventDefault()
    if (isBusy) return
    const entered = new FormData(event.currentTarget)
    setIsBusy(true)
    await attempt(
      () => way.credentials((name) => String(entered.get(name) ?? '')),
      entered.has('remember'),
    )
    setIsBusy(false)
  }

  return (
    // `post`, so that a submission before hydration cannot put the password in a URL.
    <form data-relkit="sign-in" method="post" onSubmit={(event) => void submit(event)}>
      {failure && <Refusal error={failure} />}
      <label htmlFor={id}>{messages.signInMethod}</label>
      <select id={id} value={way.id} onChange={({ target }) => choose(target.value)}>
        {ways.map((its) => (
          <option key={its.id} value={its.id}>
            {its.label}
          </option>
        ))}
      </select>
      <WayInputs way={way} onInput={() => choose(way.id)} />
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
