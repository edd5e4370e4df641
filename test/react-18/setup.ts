import { version } from 'react'
import { version as domVersion } from 'react-dom'
import { expect } from 'vitest'

// Otherwise a slip in resolution would pass this suite on the wrong React.
expect(version).toMatch(/^18\./)
expect(domVersion).toMatch(/^18\./)
