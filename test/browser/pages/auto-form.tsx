import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { AutoForm, basicAuth, HypermediaProvider, useResource } from 'relkit'
import 'relkit/styles.css'

const {
  root = '/api',
  path,
  form = 'edit',
  user,
  password,
  controls,
} = Object.fromEntries(new URLSearchParams(location.search))

function Page() {
  const { resource, refetch } = useResource(path, { describe: true })
  return (
    <main>
      <h1>Form</h1>
      <AutoForm form={resource?.form(form)}>
        {controls && (
          <p>
            <button type="reset">Reset</button>{' '}
            <button type="button" onClick={() => void refetch()}>
              Refresh
            </button>
          </p>
        )}
      </AutoForm>
    </main>
  )
}

document.documentElement.style.colorScheme = 'light dark'
createRoot(document.getElementById('root')).render(
  <StrictMode>
    <HypermediaProvider
      root={root}
      auth={user && basicAuth(user, password)}
      // The page's own server forwards to the API, which may not allow other origins.
      rewriteUrl={(url) =>
        root === '/api' ? url : `${location.origin}/api${url.slice(new URL(root).origin.length)}`
      }
    >
      <Page />
    </HypermediaProvider>
  </StrictMode>,
)
