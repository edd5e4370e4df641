import { createRoot } from 'react-dom/client'
import { HypermediaAdmin } from '../../admin/index.js'
import { dropCookies, throughProxy } from './through-proxy.js'

const container = document.getElementById('admin')
const root = container?.dataset.root
if (!root) throw new Error('This page works only when the relkit command serves it')
const openapi = container.dataset.openapi || undefined

createRoot(container).render(
  <HypermediaAdmin
    root={root}
    openapi={openapi}
    onSignOut={dropCookies}
    {...throughProxy(root, openapi)}
  />,
)
