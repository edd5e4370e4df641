import { useState } from 'react'
import { HypermediaProvider } from 'relkit'
import { createDemoApi } from '../../src/cli/demo/index.js'
import { fetchFrom } from './fetch-from.js'

export const DEMO_ROOT = 'https://library.example/'

/** The lending library that `npm start` serves, running in the page. Each call is a new copy. */
export function demoFetch() {
  const api = createDemoApi()
  return fetchFrom(async (request) => (await api)(request))
}

/** A decorator that puts a story under a provider for its own copy of the demo. */
export function WithDemo(Story) {
  const [fetch] = useState(demoFetch)
  return (
    <HypermediaProvider root={DEMO_ROOT} fetch={fetch}>
      <Story />
    </HypermediaProvider>
  )
}
