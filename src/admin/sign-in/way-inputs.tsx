import type { InputHTMLAttributes, ReactElement } from 'react'
import { textOfHtml } from '../../model/value-text.js'
import { useAdminMessages } from '../messages.js'
import { useWayMessages } from './messages.js'
import type { InputName, Way } from './ways.js'

const SECRET = { type: 'password', autoComplete: 'off' }
const NAME = { autoComplete: 'off', autoCapitalize: 'none' }
const ATTRIBUTES: Record<InputName, InputHTMLAttributes<HTMLInputElement>> = {
  username: { ...NAME, autoComplete: 'username' },
  password: { type: 'password', autoComplete: 'current-password', required: false },
  token: SECRET,
  header: { ...NAME, placeholder: 'X-API-Key' },
  key: SECRET,
  clientId: NAME,
  clientSecret: SECRET,
  scope: NAME,
}

/** What one way of signing in asks for. */
export function WayInputs({ way, onInput }: { way: Way; onInput: () => void }): ReactElement {
  const messages = { ...useAdminMessages(), ...useWayMessages() }
  const labels: Record<InputName, string> = {
    username: messages.userName,
    password: messages.password,
    token: messages.token,
    header: messages.headerName,
    key: messages.apiKey,
    clientId: messages.clientId,
    clientSecret: messages.clientSecret,
    scope: messages.oauthScope,
  }
  const input = (name: InputName) => (
    <label key={name}>
      {labels[name]}
      <input
        name={name}
        required={way.inputs.includes(name)}
        defaultValue={way.presets?.[name]}
        onInput={onInput}
        {...ATTRIBUTES[name]}
      />
    </label>
  )

  return (
    <>
      {way.hint && <small>{textOfHtml(way.hint)}</small>}
      {way.inputs.map(input)}
      {way.extras && (
        <details key={way.id}>
          <summary>{messages.moreSignInOptions}</summary>
          {way.extras.map(input)}
        </details>
      )}
    </>
  )
}
