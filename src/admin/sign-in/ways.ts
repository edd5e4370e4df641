import { basicAuth } from '../../client/auth/basic-auth.js'
import type { Client } from '../../client/client.js'
import type { SecurityScheme } from '../../formats/openapi/document/types.js'
import type { useAdminMessages } from '../messages.js'
import { keyProof, type Credentials } from './credentials.js'
import { grantedBy } from './grant.js'
import type { WAY_MESSAGES } from './messages.js'
import { BASIC, BEARER, tokenHeader } from './schemes.js'

type Messages = ReturnType<typeof useAdminMessages> & typeof WAY_MESSAGES
export type InputName =
  'username' | 'password' | 'token' | 'header' | 'key' | 'clientId' | 'clientSecret' | 'scope'

/** One way to sign in: what to ask for, and what to make of it. */
export interface Way {
  id: string
  label: string
  /** The API's own words about it. */
  hint?: string
  inputs: InputName[]
  /** Those that most servers do without. */
  extras?: InputName[]
  presets?: Partial<Record<InputName, string>>
  credentials(entered: (name: InputName) => string): Credentials | Promise<Credentials>
}

/** A scheme of the `Authorization` header. */
export function httpWay(scheme: string, messages: Messages): Way {
  const id = scheme.toLowerCase()
  if (scheme === BASIC) {
    return {
      id,
      label: messages.signInBasic,
      inputs: ['username', 'password'],
      credentials: (text) => ({
        proof: String(basicAuth(text('username'), text('password')).identity),
      }),
    }
  }
  return {
    id,
    label: scheme === BEARER ? messages.signInBearer : messages.signInScheme(scheme),
    inputs: ['token'],
    credentials: (text) => ({ proof: tokenHeader(scheme, text('token')) }),
  }
}

/** For a document that is itself behind the key which it would name. */
export function anyKeyWay(messages: Messages): Way {
  return {
    id: 'any-key',
    label: messages.signInAnyKey,
    inputs: ['header', 'key'],
    credentials: (text) => ({ proof: keyProof(text('header').trim(), text('key').trim()) }),
  }
}

export function describedWay(scheme: SecurityScheme, client: Client, messages: Messages): Way {
  const hint = scheme.description
  const id = `${scheme.kind}:${scheme.name}`
  if (scheme.kind === 'key') {
    const prefix = prefixOf(scheme)
    const valueOf = (key: string) => (prefix && !/\s/.test(key) ? `${prefix} ${key}` : key)
    return {
      id,
      hint,
      label: messages.signInKey(scheme.header),
      inputs: ['key'],
      credentials: (text) => ({ proof: keyProof(scheme.header, valueOf(text('key').trim())) }),
    }
  }
  if (!('tokenUrl' in scheme))
    return { ...httpWay(scheme.kind === 'basic' ? BASIC : BEARER, messages), hint }

  const isUser = scheme.kind === 'password'
  return {
    id,
    hint,
    label: isUser ? messages.signInPassword : messages.signInClient,
    inputs: isUser ? ['username', 'password'] : ['clientId', 'clientSecret'],
    extras: isUser ? ['clientId', 'clientSecret', 'scope'] : ['scope'],
    presets: { scope: scheme.scopes.join(' ') },
    credentials: (text) =>
      grantedBy(
        client,
        {
          tokenUrl: scheme.tokenUrl,
          clientId: text('clientId').trim(),
          clientSecret: text('clientSecret') || undefined,
          scope: text('scope').trim(),
        },
        isUser ? { username: text('username'), password: text('password') } : undefined,
      ),
  }
}

/** A key in `Authorization` mostly takes a word before it, which only the prose tells. */
function prefixOf({ header, name, description = '' }: SecurityScheme & { header: string }) {
  if (header.toLowerCase() !== 'authorization') return undefined
  const told =
    /prefix(?:ed with)?:? ["'`](\w+) ?["'`]/i.exec(description) ??
    /\b(Bearer|Token|JWT|Api-?Key) +(?:[<{[]|&lt;)/i.exec(description) ??
    /["'`](Bearer|Token|JWT|Api-?Key) ?["'`]/i.exec(description)
  return told?.[1] ?? (/bearer|jwt/i.test(`${name} ${description}`) ? BEARER : undefined)
}
