import { createContext, useContext, useState, type MouseEvent } from 'react'
import {
  AutoForm,
  HypermediaProvider,
  PropList,
  ResourceTable,
  useAction,
  useList,
  useRel,
  useResource,
  type LinkProps,
  type Resource,
} from 'relkit'

// Your router's link would do all this.
const OpenContext = createContext<(url: string) => void>(() => {})

function Link(props: LinkProps) {
  const open = useContext(OpenContext)
  const onClick = (event: MouseEvent) => (event.preventDefault(), open(props.href))
  return <a {...props} onClick={onClick} />
}

export function Library() {
  const { resource: books, error } = useRel('books')
  const [url, open] = useState<string>()
  if (!books) return <p role="status">{error?.message ?? 'Loading…'}</p>
  return (
    <OpenContext.Provider value={open}>
      <HypermediaProvider components={{ Link }}>
        <BookList books={books} hidden={!!url} />
      </HypermediaProvider>
      {url && <BookPage url={url} onClose={() => open(undefined)} />}
    </OpenContext.Provider>
  )
}

function BookList({ books, hidden }: { books: Resource; hidden: boolean }) {
  const list = useList(books)
  return (
    <section hidden={hidden} aria-busy={list.isStale}>
      <h1>Books</h1>
      <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        value={list.state.search ?? ''}
        onChange={(event) => list.setSearch(event.target.value)}
      />
      <ResourceTable
        items={list.resource && list.items}
        error={list.error}
        columns={['title', 'genre']}
        sort={list.state.sort}
        onSortChange={list.setSort}
      />
      <footer>
        <button disabled={!list.hasPrevious} onClick={list.previous}>
          Previous
        </button>
        <button disabled={!list.hasNext} onClick={list.next}>
          Next
        </button>
        <span>{list.isPageOnly ? 'On this page only' : `${list.total ?? '…'} in all`}</span>
      </footer>
    </section>
  )
}

function BookPage({ url, onClose }: { url: string; onClose: () => void }) {
  const { resource: book } = useResource(url)
  const edit = useAction(book, 'edit')
  const borrow = useAction(book, 'borrow')
  const remove = useAction(book, 'delete')
  const [task, setTask] = useState<'edit' | 'borrow'>()
  const finish = { onSuccess: () => setTask(undefined), onCancel: () => setTask(undefined) }
  return (
    <section>
      <h1>{book?.title}</h1>
      {!task && <PropList resource={book} />}
      {task === 'edit' && (
        <AutoForm form={edit.form} fields={['title', 'author', 'genre']} {...finish} />
      )}
      {task === 'borrow' && <AutoForm form={borrow.form} submitLabel="Lend it" {...finish} />}
      <footer hidden={!!task}>
        <button onClick={onClose}>Back</button>
        <button disabled={!edit.isAvailable} onClick={() => setTask('edit')}>
          Edit
        </button>
        <button disabled={!borrow.isAvailable} onClick={() => setTask('borrow')}>
          Borrow
        </button>
        <button disabled={!remove.isAvailable} onClick={() => remove.run().then(onClose, () => {})}>
          Delete
        </button>
      </footer>
      {remove.error && <p role="alert">{remove.error.message}</p>}
    </section>
  )
}
