import { createRoot } from 'react-dom/client'
import { AutoForm, createClient, HypermediaProvider, ResourceTable } from 'relkit'
import { useRel, useResource } from 'relkit'
import { HypermediaAdmin } from 'relkit/admin'
import 'relkit/styles.css'

const query = new URLSearchParams(location.search)
const client = createClient({ root: query.get('root') ?? '/api', headers: { 'x-key': 's3cret' } })
Object.assign(window, { client })

function Books() {
  const { resource, error } = useRel('books')
  const first = resource?.items?.[0]
  return (
    <>
      {first && <Editor target={first} />}
      <ResourceTable resource={resource} error={error} />
    </>
  )
}

function Editor({ target }) {
  const { resource } = useResource(target, { describe: true })
  return <AutoForm form={resource?.form('edit')} fields={['title', 'author']} />
}

const SCREENS = {
  books: <Books />,
  record: <Editor target={query.get('target')} />,
  admin: <HypermediaAdmin client={client} />,
}

createRoot(document.getElementById('root')).render(
  <HypermediaProvider client={client}>
    {SCREENS[query.get('screen') ?? 'books']}
  </HypermediaProvider>,
)
