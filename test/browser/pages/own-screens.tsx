import { createRoot } from 'react-dom/client'
import { HypermediaProvider } from 'relkit'
import 'relkit/styles.css'
import '../../../stories/screens/library.css'
import { Library } from '../../../stories/screens/library.js'

const root = new URLSearchParams(location.search).get('root')
// These servers send no CORS headers, so the page's own server passes the requests on.
const throughSite = (url) => url.replace(new URL(root).origin, `${location.origin}/through`)

createRoot(document.getElementById('root')).render(
  <HypermediaProvider root={root} rewriteUrl={throughSite}>
    <main className="library">
      <Library />
    </main>
  </HypermediaProvider>,
)
