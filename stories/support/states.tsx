import { createClient } from 'relkit'
import { DEMO_ROOT } from './demo.js'

/** Loads a story's resource from text in hand, for the states that the demo does not have. */
export function withDocument(document, contentType = 'application/json') {
  const text = typeof document === 'string' ? document : JSON.stringify(document)
  return [
    async () => ({
      resource: await createClient({ root: DEMO_ROOT }).parse(text, { contentType }),
    }),
  ]
}

export const OFFLINE = Object.assign(
  new Error(`GET ${DEMO_ROOT}books failed: the connection was reset`),
  { name: 'NetworkError' },
)

/** A resource and an error are not things to type into a control. */
export const RESOURCE_CONTROLS = { resource: { control: false }, error: { control: false } }
