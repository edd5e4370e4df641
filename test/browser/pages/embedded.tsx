import { createRoot } from 'react-dom/client'
import { createClient, HypermediaProvider, ResourceView } from 'relkit'
import { HypermediaAdmin } from 'relkit/admin'
import 'relkit/styles.css'

const query = new URLSearchParams(location.search)
const root = query.get('root') ?? '/api/'
Object.assign(window, { createClient })

createRoot(document.getElementById('root')).render(
  query.has('admin') ? (
    <HypermediaAdmin root={root} />
  ) : (
    <HypermediaProvider root={root}>
      <ResourceView resource={root} />
    </HypermediaProvider>
  ),
)
