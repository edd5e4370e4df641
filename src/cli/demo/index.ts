import { createApi, defineModel, embeddedStore, type Attempt } from '../../store/index.js'
import { defineLibrary } from './library.js'
import { inventRecords } from './seed.js'

export interface DemoOptions {
  /** Keeps the data in this folder, and not in memory. */
  directory?: string
  /** Starts again from the invented records. */
  reset?: boolean
  /** Where the API is mounted, if not at both `/` and `/api`. */
  base?: string
}

/** A lending library, served by `relkit/store`. */
export async function createDemoApi({ directory, reset, base }: DemoOptions = {}): Promise<
  (request: Request) => Promise<Response>
> {
  const store = embeddedStore({ directory })
  const { books, authors, members, loans } = defineLibrary(store)
  const models = [books, authors, members, loans]

  // Written last, so that a start that was cut short is done again and an emptied library stays empty.
  const steps = defineModel({ schema: { links: [{ rel: 'self', href: '/setup/{step}' }] }, store })
  if (reset || !(await steps.exists({ step: 'seed' }))) {
    for (const model of [steps, ...models]) await model.query().delete()
    const records = inventRecords()
    await authors.query().insert(records.authors)
    await members.query().insert(records.members)
    await books.query().insert(records.books)
    await loans.query().insert(records.loans)
    await steps.insert({ step: 'seed' })
  }
  const mount = (base: string) => createApi({ title: 'Larkfield Library', models, base, authorize })
  if (base !== undefined) return mount(base)
  // A development server's proxy passes its prefix on, unless it is told to remove it.
  const [plain, prefixed] = [mount('/'), mount('/api')]
  return (request) =>
    (/^\/api(\/|$)/.test(new URL(request.url).pathname) ? prefixed : plain)(request)
}

/** Loans are written by borrowing and returning. One that is over may be deleted. */
function authorize({ model, action, data }: Attempt): boolean {
  if (model !== 'loans') return true
  if (action === 'delete') return data?.status !== 'Open'
  return action !== 'create' && action !== 'update'
}
