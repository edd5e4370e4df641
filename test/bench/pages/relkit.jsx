import { QueryClient } from '@tanstack/react-query'
import {
  AutoForm,
  createClient,
  HypermediaProvider,
  ResourceTable,
  useRel,
  useResource,
} from '../../../dist/index.js'
import '../../../dist/styles.css'
import { halBook, responder, ROOT } from '../documents.js'
import { mount, settle, until } from './support.js'
import { NAMES, type } from './typing.js'

const GC_TIME = 1000
const HAL = { headers: { 'content-type': 'application/hal+json' } }
const hal = (body) => new Response(JSON.stringify(body), HAL)
const book = (url) => halBook(Number(/\d+/.exec(url)))
const range = (length, from = 0) => Array.from({ length }, (_, index) => from + index)
const shows = (text) => document.body.textContent.includes(text)

async function mountForm(components) {
  const properties = NAMES.map((name) => ({ name, required: true, maxLength: 80 }))
  const text = JSON.stringify({ _templates: { default: { method: 'POST', properties } } })
  const client = createClient({ root: ROOT })
  const resource = await client.parse(text, {
    url: ROOT,
    contentType: 'application/prs.hal-forms+json',
  })
  mount(
    <HypermediaProvider client={client} components={components}>
      <AutoForm form={resource.form('default')} />
    </HypermediaProvider>,
  )
}

function Title({ id, onRender }) {
  onRender?.(id)
  return <p>{useResource(`books/${id}`).data?.title}.</p>
}

function titles(client, ids, onRender) {
  return (
    <HypermediaProvider client={client}>
      {ids.map((id) => (
        <Title key={id} id={id} onRender={onRender} />
      ))}
    </HypermediaProvider>
  )
}

const allShown = (ids) =>
  document.body.textContent.trim() === ids.map((id) => `Book ${id}.`).join('')

function Path({ rels }) {
  return useRel(rels).resource?.title
}

let visitor

window.bench = {
  async keystrokes() {
    await mountForm()
    return type()
  },

  async fieldsRendered() {
    const rendered = new Set()
    function Input({ field }) {
      rendered.add(field.name)
      return <input {...field.inputProps} />
    }
    await mountForm({ inputs: { text: Input } })
    await type(() => rendered.clear())
    return rendered.size
  },

  async table(size) {
    const respond = responder('HAL', size)
    const fetch = async (url) => (url === ROOT ? respond() : hal({ name: 'An author' }))
    const client = createClient({ root: ROOT, fetch })
    const resource = await client.get()
    await settle()
    const start = performance.now()
    mount(
      <HypermediaProvider client={client}>
        <ResourceTable resource={resource} />
      </HypermediaProvider>,
    )
    await until(() => shows('Book 9'))
    document.body.getBoundingClientRect()
    return { time: performance.now() - start }
  },

  async readersRendered() {
    const saved = new Map()
    const fetch = async (url, { method, body }) => {
      if (method === 'PUT') saved.set(url, JSON.parse(body))
      return hal({ ...book(url), ...saved.get(url) })
    }
    const client = createClient({ root: ROOT, fetch })
    const rendered = new Set()
    mount(titles(client, range(1000), (id) => rendered.add(id)))
    await until(() => allShown(range(1000)))
    await settle(1000)
    rendered.clear()

    const record = await client.get('books/500')
    await client.save(record, { ...record.data, title: 'Changed' })
    await until(() => shows('Changed'))
    await settle(1000)
    return rendered.size
  },

  /** Shows the resources 100 at a time, leaves them, and waits until the cache may drop them. */
  async visit([from, length]) {
    const queryClient = new QueryClient({ defaultOptions: { queries: { gcTime: GC_TIME } } })
    visitor ??= createClient({ root: ROOT, queryClient, fetch: async (url) => hal(book(url)) })
    const root = mount(null)
    for (let done = 0; done < length; done += 100) {
      const ids = range(100, from + done)
      root.render(titles(visitor, ids))
      await until(() => allShown(ids))
    }
    root.unmount()
    await settle(GC_TIME * 2)
  },

  async requests() {
    const requested = []
    const fetch = async (url) => {
      requested.push(url)
      if (url === `${ROOT}books`) return responder('HAL', 50)()
      return hal({ title: url, _links: { onward: { href: `${url}on/` } } })
    }
    const client = createClient({ root: ROOT, fetch })
    const rels = ['onward', 'onward', 'onward']
    const [end] = await client.traverse(rels)
    const list = await client.get('books')

    const during = async (element, text) => {
      requested.length = 0
      const root = mount(<HypermediaProvider client={client}>{element}</HypermediaProvider>)
      await until(() => shows(text))
      await settle()
      root.unmount()
      return requested.length
    }
    return {
      path: await during(<Path rels={rels} />, end.title),
      list: await during(<ResourceTable resource={list} />, 'Book 9'),
    }
  },
}
