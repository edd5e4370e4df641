import { useEffect, useState } from 'react'
import { sessionOf } from '../../client/create-client.js'
import { useClient } from '../../react/context.js'
import { useAdminMessages } from '../messages.js'
import { useWayMessages } from './messages.js'
import { BASIC, BEARER, TOKEN } from './schemes.js'
import { anyKeyWay, describedWay, httpWay, type Way } from './ways.js'

interface Ways {
  ways: [Way, ...Way[]]
  /** The one to start with. */
  likeliest: string
}

/** What the API's document offers, and then what any server may take. `named` are from its 401s. */
export function useWays(named: string[], isChallenged: boolean): Ways {
  const client = useClient()
  const messages = { ...useAdminMessages(), ...useWayMessages() }
  const { api } = sessionOf(client)
  const [schemes, setSchemes] = useState(api.finder?.document?.securitySchemes)
  // A root that wants a sign-in has not been searched yet, and its document may be public.
  useEffect(() => {
    api.settle().then(
      () => setSchemes(api.finder?.document?.securitySchemes),
      () => {},
    )
  }, [api])

  const described = (schemes ?? []).map((scheme) => describedWay(scheme, client, messages))
  // An API that anyone may read names no scheme, and ignores a token under another.
  const usual = [BASIC, BEARER, ...(isChallenged ? [] : [TOKEN]), ...named]
  const all = [
    ...described,
    ...usual.map((scheme) => httpWay(scheme, messages)),
    anyKeyWay(messages),
  ]
  const ways = all.filter(
    ({ id }, index) => all.findIndex((its) => its.id === id) === index,
  ) as Ways['ways']
  const asked = named[0]?.toLowerCase()
  const likeliest =
    described.find(({ id }) => id.startsWith('password:') && asked !== 'basic') ??
    (asked === 'basic' ? undefined : described[0])
  return { ways, likeliest: likeliest?.id ?? asked ?? 'basic' }
}
