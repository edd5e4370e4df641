import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { typeErrors } from '../support/type-errors.js'
import { ADMIN_KEYS, KIT_KEYS } from './released-messages.js'

test('results are typed by hand, or from the map of relations', { timeout: 240_000 }, () => {
  const errors = typeErrors(`
    import { createClient, useCollection, useRel, useResource } from 'relkit'
    interface Book { title: string }
    declare module 'relkit/core' {
      interface Relations { author: { name: string } }
    }
    const client = createClient()
    const book = useResource<Book>()
    if (book.status === 'success') book.data.title.length
    useCollection<Book>().items[0]?.data.title.length
    useRel(['books', 'author']).data?.name.length
    useRel<Book>('anything').data?.title.length
    void (await client.follow('/', 'author')).data.name.length
    void (await client.follow<Book>('/', 'anything')).data.title.length
    void (await client.traverse(['books', 'author']))[0]?.data.name.length

    useResource<Book>().data.title
    useRel(['books', 'author']).data?.title
    void (await client.follow('/', 'unmapped')).data.name
  `)
  expect(errors).toEqual([
    "Object is possibly 'undefined'.",
    "Property 'title' does not exist on type '{ name: string; }'.",
    "Object is of type 'unknown'.",
  ])
})

test('members and renderers are typed, and values may be interfaces', { timeout: 240_000 }, () => {
  const errors = typeErrors(`
    import { AutoForm, createClient, expandLink, PropList, ResourceTable } from 'relkit'
    import { useAction, useCollection, useForm, useList, useRel, useResource } from 'relkit'
    import type { Form, Link, ListOf, PropertyProps, Renderers, Sort, UseRelOptions } from 'relkit'
    import type { ConflictField, FieldOption, FormButton, Status, SubmitOptions } from 'relkit'
    import type { Overrides, Router, Theme } from 'relkit/admin'
    interface Book { title: string }
    declare module 'relkit/core' {
      interface Relations { books: ListOf<Book> & { count: number } }
    }
    declare const book: Book, form: Form, link: Link
    const client = createClient()
    const books = useRel('books')
    books.resource?.items?.[0]?.data.title.length
    books.data?.count.toFixed()
    useRel<Book[]>('shelf').resource?.items?.[0]?.data.title.length
    useResource<ListOf<Book>>().resource?.items?.[0]?.data.title.length
    useCollection<Book>().resource?.items?.[0]?.data.title.length
    void (await client.describe(await client.follow('/', 'books'))).items?.[0]?.data.title.length

    const list = useList<Book>()
    const Title = ({ resource }: PropertyProps<Book>) => resource.data.title
    const renderers: Renderers<Book> = { title: Title }
    void <ResourceTable resource={list.resource} items={list.items} renderers={renderers} />
    void <ResourceTable resource={books.resource} renderers={{ a: (its) => its.resource.data.title }} />
    void <PropList resource={list.items[0]} renderers={{ a: (its) => its.resource.data.title }} />

    void client.submit<Book>(form, book)
    void client.follow<Book>('/', 'search', book)
    void client.traverse(['books'], { params: book })
    void useForm(form, { defaultValues: book }).submit(book)
    void useAction(books.resource, 'create').run(book)
    void <AutoForm form={form} defaultValues={book} onNavigate={(_, values) => values.q} />
    useRel<Book>('search', { params: book } satisfies UseRelOptions<Book>)
    list.setFilters(book)
    expandLink(link, book)

    books.resource?.items?.[0]?.data.year
    useResource<Record<string, string>>().resource?.items?.[0]?.data.length
    void <ResourceTable items={useList<{ name: string }>().items} renderers={renderers} />
    void client.submit(form, 'title')
  `)
  expect(errors).toEqual([
    "Property 'year' does not exist on type 'Book'.",
    "Object is of type 'unknown'.",
    expect.stringContaining('No overload matches this call'),
    "Argument of type 'string' is not assignable to parameter of type 'object'.",
  ])
})

test('what was written against the first release compiles', { timeout: 240_000 }, () => {
  const errors = typeErrors(`
    import { createRef, memo, type ComponentProps, type ComponentType } from 'react'
    import { AutoForm, createClient, PropList, ResourceTable, useCollection, useRel } from 'relkit'
    import type { AutoFormProps, Messages, PropertyProps, Resource, ResourceTableProps } from 'relkit'
    import type { FormField, UseFormOptions, UseRelOptions, UseRelResult, UseResourceResult } from 'relkit'
    import { useResource } from 'relkit'
    import type { AdminMessages } from 'relkit/admin'
    interface Book { title: string }
    const client = createClient()

    const withData = <T,>(resource: Resource, data: T): Resource<T> => ({ ...resource, data })
    const widen = <T extends Book>(resource: Resource<T>): Resource<Book> => resource
    const useOwn = <T,>(url: string): UseResourceResult<T> => useResource<T>(url)
    const useShelf = (): UseRelResult<Book[]> => useRel<Book[]>('shelf')
    async function touch<T>(url: string): Promise<Resource<T>> {
      let record = await client.get<T>(url)
      record = await client.describe<T>(record)
      record = (await client.save(record)) ?? record
      return record
    }

    const Cell = ({ property }: PropertyProps) => property.label
    const Table: ComponentType<ResourceTableProps> = memo(ResourceTable)
    const props: ComponentProps<typeof ResourceTable> = { renderers: { title: Cell } }
    const { items } = useCollection<Book>()
    void <ResourceTable {...props} items={items} ref={createRef<HTMLTableElement>()} />
    void <PropList resource={items[0]} renderers={{ title: Cell }} />
    void [ResourceTable.displayName, PropList.displayName, AutoForm.displayName]

    interface OwnProps extends AutoFormProps { heading: string }
    const Own = (own: OwnProps) => <AutoForm {...own} title={String(own.defaultValues?.title)} />
    const read = (a: UseRelOptions, b: UseFormOptions, c: ComponentProps<typeof AutoForm>) =>
      [a.params?.page, b.defaultValues?.title, c.defaultValues?.title]
    const Input = ({ inputProps }: FormField) => (
      <input {...inputProps} onChange={({ currentTarget }) => inputProps.onChange?.({ currentTarget })} />
    )
    const shouting = ({ inputProps, setValue }: FormField): FormField['inputProps'] => ({
      ...inputProps,
      onChange: (event) => setValue(event.currentTarget.value.toUpperCase()),
      onKeyUp: (event: { currentTarget: HTMLElement }) => event.currentTarget.blur(),
    })
    declare const double: Omit<Resource<Book>, 'listing'>
    const handMade: Resource<Book> = double

    declare const kit: Pick<Messages, ${KIT_KEYS}>, admin: Pick<AdminMessages, ${ADMIN_KEYS}>
    const complete: [Messages, AdminMessages] = [kit, admin]
  `)
  expect(errors).toEqual([])
})

test("inputProps suit MUI's components, in strict mode", { timeout: 240_000 }, () => {
  expect(typeErrors(readFileSync('test/support/mui-form.tsx', 'utf8'))).toEqual([])
})
