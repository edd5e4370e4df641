import { render, renderHook } from '@testing-library/react'
import { StrictMode } from 'react'
import { createClient, HypermediaProvider } from 'relkit'

/** Rendering under a provider for a new client, in StrictMode. */
export function providerFor(options, presentation = {}) {
  const client = createClient(options)
  const wrapper = ({ children }) => (
    <StrictMode>
      <HypermediaProvider client={client} {...presentation}>
        {children}
      </HypermediaProvider>
    </StrictMode>
  )
  return {
    client,
    render: (element) => render(element, { wrapper }),
    renderHook: (hook, initialProps) => renderHook(hook, { wrapper, initialProps }),
  }
}
