import { toText } from '../../http/to-text.js'
import { once } from '../../../model/lazy.js'
import type { Schema } from '../../../model/schema.js'
import type { Operation } from '../document/types.js'
import { findMembers, memberWrapper, SCHEMAS } from './envelope.js'
import { answerOf, subjectOf } from './lists.js'
import { pagingOf, type Paging } from './paging.js'
import type { Route } from './routes.js'
import { isScalar, itemOf, propertiesOf, schemaAt } from './shapes.js'
import { slotsOf, type Slot } from './slots.js'

/** Where the members of a collection live. */
export interface Records {
  route: Route
  /** How many of the list's values its path begins with. A member gives the rest. */
  shared: number
  /** True if only a name or a schema suggests that they are this list's. */
  isBorrowed: boolean
}

/** The mark of a key in an API whose filters take an operator, as in `id=eq.7`. */
const KEY_MARK = '<pk/>'
export const EQUALS = 'eq.'
/** Such an API takes these for controls, so that a column of that name filters nothing. */
const CONTROL = /^(select|order|limit|offset|columns|on_conflict|and|or)$/

/** A list and its records. Each part is worked out on first use, as most are never opened. */
export class Collection {
  /** What its path calls its members. */
  readonly name: string
  readonly #records: () => Records | undefined

  constructor(
    readonly list: Route,
    readonly read: Operation,
    findRecords: (collection: Collection) => Records | undefined,
  ) {
    this.name = subjectOf(list).segment
    this.#records = once(() => findRecords(this))
  }

  get records(): Records | undefined {
    return this.#records()
  }

  get record(): Route | undefined {
    return this.records?.route
  }

  /** The keys at which a page has its members, if the document tells. */
  get membersAt(): string[] | undefined {
    return this.#membersAt()
  }

  get member(): Schema | undefined {
    const { membersAt } = this
    const answer = answerOf(this.list)
    const member = membersAt ? itemOf(schemaAt(answer, membersAt)) : answer
    const own = propertiesOf(member)
    const wrapper = memberWrapper([...own.keys()], this.name)
    const inner = wrapper === undefined ? undefined : own.get(wrapper)
    return propertiesOf(inner).size > 0 ? inner : member
  }

  /** The simple properties of a member, which some formats keep under `attributes`. */
  get columns(): Map<string, Schema> {
    const own = propertiesOf(this.member)
    const attributes = propertiesOf(own.get('attributes'))
    const all = attributes.size > 0 && own.size <= 6 && !own.has('name') ? attributes : own
    return new Map([...all].filter(([, schema]) => isScalar(schema)))
  }

  get slots(): Slot[] {
    return slotsOf(this.read)
  }

  get paging(): Paging | undefined {
    return this.#paging()
  }

  /** The properties that are marked as its key, if filters on them are the only way to a record. */
  get filterKey(): string[] | undefined {
    return this.#filterKey()
  }

  /** True if each property is a filter that takes an operator, as in `id=eq.7`. */
  get takesOperators(): boolean {
    return this.#takesOperators()
  }

  readonly #takesOperators = once(() => {
    if (!this.#takes('order') && !this.#takes('select')) return false
    const columns = [...propertiesOf(this.member).keys()]
    const isQueried = ['select', 'order', ...columns].every((name) => this.#takes(name))
    return !!this.filterKey || (isQueried && !this.record)
  })

  readonly #paging = once(() => {
    // A table may have a column `page`.
    const columns = propertiesOf(this.takesOperators ? this.member : undefined)
    return pagingOf(this.slots.filter(({ parameter }) => !columns.has(parameter)))
  })

  readonly #membersAt = once(() => {
    const answer = answerOf(this.list)
    return answer && findMembers(SCHEMAS, answer, this.name)?.keys
  })

  readonly #filterKey = once(() => {
    const marked = [...propertiesOf(this.member)]
      .filter(([, { keywords }]) => toText(keywords.description ?? '').includes(KEY_MARK))
      .map(([name]) => name)
    const isFilter = (name: string) => this.#takes(name) && !CONTROL.test(name)
    const isWhole = marked.length > 0 && marked.every(isFilter)
    return isWhole && !this.record ? marked : undefined
  })

  #takes(name: string): boolean {
    return this.slots.some(({ parameter }) => parameter === name)
  }
}
