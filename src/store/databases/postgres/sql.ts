import { isScalar, partsOf, type Condition, type Order, type Selection } from '../store.js'
import { inIndexOrder, RANK, type Terms } from './indexes.js'

/** Adds a parameter, and gives its placeholder. No value or path of a query enters SQL otherwise. */
export type Bind = (value: unknown) => string

export interface Scope {
  bind: Bind
  /** The indexed properties. */
  indexed: Map<string, Terms>
  /** In one half of a split query: the property that it is split on, and which rows it has. */
  half?: { terms: Terms; isBulky: boolean }
}

type Test = Exclude<Condition, { of: unknown }>

const OPERATORS = { gt: '>', gte: '>=', lt: '<', lte: '<=' }

/**
 * A query on an indexed property is split in two: the rows that its B-trees hold in order, and the
 * bulky ones, which are found and then sorted. Each half gives at most the rows up to the page's end.
 */
export function selectSql(
  table: string,
  columns: string,
  selection: Selection,
  scope: Scope,
): string {
  const { ids, where, order = [], offset = 0, limit = null } = selection
  const { bind } = scope
  const ordering = orderSql(order, bind)
  const page = `ORDER BY ${ordering} OFFSET ${bind(offset)} LIMIT ${bind(limit)}`
  const [first, ...rest] = order
  const sortedBy = first && termsAt(first.path, scope)
  const terms = ids ? undefined : (sortedBy ?? filteredBy(where, scope))
  if (!terms) return `SELECT ${columns} FROM ${table} WHERE ${whereSql(selection, scope)} ${page}`

  const [plain, bulky] = halvesOf(where, terms, scope)
  const end = bind(limit && offset + limit)
  const indexOrdering = sortedBy
    ? `${inIndexOrder(sortedBy, first.descending)}, ${orderSql(rest, bind)}`
    : ordering
  // `OFFSET 0` keeps the planner from reading the whole table by id in search of bulky rows.
  return `SELECT ${columns} FROM (
    (SELECT * FROM ${table} WHERE ${plain} ORDER BY ${indexOrdering} LIMIT ${end})
    UNION ALL
    (SELECT * FROM (SELECT * FROM ${table} WHERE ${bulky} OFFSET 0) AS bulky
      ORDER BY ${ordering} LIMIT ${end})
  ) AS halves ${page}`
}

export function countSql(table: string, where: Condition, scope: Scope): string {
  const terms = filteredBy(where, scope)
  const parts = terms ? halvesOf(where, terms, scope) : [conditionSql(where, scope)]
  return parts.map((part) => `(SELECT count(*) FROM ${table} WHERE ${part})`).join(' + ')
}

export function whereSql({ ids, where }: Selection, scope: Scope): string {
  return `${ids ? `id = ANY(${scope.bind(ids)}::text[]) AND ` : ''}${conditionSql(where, scope)}`
}

function termsAt([key, ...deeper]: string[], { indexed }: Scope): Terms | undefined {
  return key !== undefined && deeper.length === 0 ? indexed.get(key) : undefined
}

function filteredBy(where: Condition, scope: Scope): Terms | undefined {
  const tests = partsOf(where).flatMap((part) => ('of' in part || !isIndexable(part) ? [] : part))
  return tests.map(({ path }) => termsAt(path, scope)).find(Boolean)
}

function halvesOf(where: Condition, terms: Terms, scope: Scope): [plain: string, bulky: string] {
  const half = (isBulky: boolean) => conditionSql(where, { ...scope, half: { terms, isBulky } })
  return [
    `${terms.rank} < ${RANK.bulky} AND ${half(false)}`,
    `${bulkySql(terms)} AND ${half(true)}`,
  ]
}

function bulkySql({ rank }: Terms): string {
  return `${rank} = ${RANK.bulky}`
}

/** MongoDB's order, which `jsonb`'s own is not: nothing, numbers, strings by code point, the rest. */
function orderSql(order: Order[], bind: Bind): string {
  const terms = order.flatMap(({ path, descending }) => {
    if (path.length === 0) return descending ? 'id DESC' : 'id'
    const value = `(data #> ${bind(path)}::text[])`
    const type = `jsonb_typeof${value}`
    return [
      `CASE WHEN ${type} NOT IN ('null', 'number', 'string') THEN ${value} END`,
      `CASE WHEN ${type} = 'string' THEN ${value} #>> '{}' END COLLATE "C"`,
      `CASE WHEN ${type} = 'number' THEN ${value} END`,
    ].map((term) => `${term} ${descending ? 'DESC NULLS LAST' : 'NULLS FIRST'}`)
  })
  return [...terms, 'id'].join(', ')
}

function conditionSql(condition: Condition, scope: Scope): string {
  if ('of' in condition) {
    const parts = condition.of.map((part) => conditionSql(part, scope))
    if (condition.op === 'and') return `(${parts.join(' AND ') || 'true'})`
    return `(${condition.op === 'nor' ? 'NOT ' : ''}(${parts.join(' OR ') || 'false'}))`
  }
  const { bind, half } = scope
  const terms = isIndexable(condition) && termsAt(condition.path, scope)
  if (!terms) return scanningSql(condition, bind)
  if (half?.terms === terms) return (half.isBulky ? amongBulky : amongPlain)(condition, terms, bind)
  const bulky = `${bulkySql(terms)} AND ${amongBulky(condition, terms, bind)}`
  return `(${amongPlain(condition, terms, bind)} OR ${bulky})`
}

function isIndexable(test: Test): boolean {
  return test.op === 'in' ? test.values.every(isScalar) : Object.hasOwn(OPERATORS, test.op)
}

function amongPlain(test: Test, { rank, text, number }: Terms, bind: Bind): string {
  const isNumber = (comparison: string) =>
    `${rank} = ${RANK.number} AND ${text} = '' AND ${number} ${comparison}`
  const isString = (comparison: string) =>
    `${rank} = ${RANK.string} AND ${text} ${comparison} AND ${number} = 0`
  if ('value' in test) {
    const comparison = `${OPERATORS[test.op]} ${bind(test.value)}`
    return `(${typeof test.value === 'string' ? isString(comparison) : isNumber(comparison)})`
  }

  const values = 'values' in test ? test.values : []
  const [numbers = [], strings = [], booleans = []] = ['number', 'string', 'boolean'].map((type) =>
    values.filter((value) => typeof value === type),
  )
  // Only a plain equality tells the planner that the index has the rows in the order of their ids.
  const isAmong = (some: unknown[]) =>
    some.length > 1 ? `= ANY(${bind(some)})` : `= ${bind(some[0])}`
  const options = [
    ...(numbers.length > 0 ? [isNumber(isAmong(numbers))] : []),
    ...(strings.length > 0 ? [isString(isAmong(strings))] : []),
    ...[...new Set(booleans)].map(
      (value) => `${rank} = ${value ? RANK.true : RANK.false} AND ${text} = '' AND ${number} = 0`,
    ),
  ]
  return `(${options.join(' OR ') || 'false'})`
}

/** A scalar is contained in an equal one, and in an array that has it. */
function amongBulky(test: Test, { value }: Terms, bind: Bind): string {
  if (test.op !== 'in') return scanningSql(test, bind)
  return `${value} @> ANY(${bind(test.values.map((each) => JSON.stringify(each)))}::jsonb[])`
}

/** Joins of set-returning functions would do too, but their estimates set off seconds of compiling. */
function scanningSql(test: Test, bind: Bind): string {
  // A JSON path looks into each member of an array, and `#>` takes a position in one.
  const hasPosition = test.path.some((key) => /^\d+$/.test(key))
  const root = hasPosition ? `data #> ${bind(test.path)}::text[]` : 'data'
  const path = ['$', ...(hasPosition ? [] : test.path.map((key) => JSON.stringify(key)))].join('.')
  const at = (more: string) => `${root}, ${bind(path + more)}::jsonpath`
  const has = (more: string) => `(jsonb_path_exists(${at(more)}) IS TRUE)`
  const hasOne = (type: string, comparison: string) =>
    has(` ? (@.type() == "${type}" && @ ${comparison})`)

  switch (test.op) {
    case 'exists':
      return has('')
    case 'in': {
      const found = ['', '[*]'].map((more) => `jsonb_path_query_array(${at(more)})`).join(' || ')
      return `EXISTS (SELECT FROM jsonb_array_elements(${found}) AS found
        WHERE found = ANY(${bind(test.values.map((each) => JSON.stringify(each)))}::jsonb[]))`
    }
    case 'matches':
      return hasOne('string', `like_regex ${JSON.stringify(test.pattern)}`)
    default:
      return hasOne(typeof test.value, `${OPERATORS[test.op]} ${JSON.stringify(test.value)}`)
  }
}
