import type { Condition, Order, Selection } from './store.js'

/** Adds a parameter, and gives its placeholder. No value or path enters SQL in any other way. */
export type Bind = (value: unknown) => string

const OPERATORS = { gt: '>', gte: '>=', lt: '<', lte: '<=' }

export function whereSql({ ids, where }: Selection, bind: Bind): string {
  return `${ids ? `id = ANY(${bind(ids)}::text[]) AND ` : ''}${conditionSql(where, bind)}`
}

/** MongoDB's order, which `jsonb`'s own is not: nothing, numbers, strings by code point, the rest. */
export function orderSql(order: Order[], bind: Bind): string {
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

function conditionSql(condition: Condition, bind: Bind): string {
  if ('of' in condition) {
    const parts = condition.of.map((part) => conditionSql(part, bind))
    if (condition.op === 'and') return `(${parts.join(' AND ') || 'true'})`
    return `(${condition.op === 'nor' ? 'NOT ' : ''}(${parts.join(' OR ') || 'false'}))`
  }
  const { path } = condition
  // A JSON path looks into each member of an array, and `#>` takes a position in one.
  const found = path.some((key) => /^\d+$/.test(key))
    ? `(SELECT data #> ${bind(path)}::text[])`
    : `jsonb_path_query(data, ${bind(['$', ...path.map((key) => JSON.stringify(key))].join('.'))}::jsonpath)`
  return `EXISTS (SELECT FROM ${found} AS found(whole)
    LEFT JOIN jsonb_path_query(whole, '$[*]') AS members(member) ON true
    WHERE ${testSql(condition, bind)})`
}

function testSql(condition: Exclude<Condition, { of: unknown }>, bind: Bind): string {
  const asText = `jsonb_typeof(member) = 'string' AND (member #>> '{}') COLLATE "C"`
  switch (condition.op) {
    case 'exists':
      return 'whole IS NOT NULL'
    case 'in': {
      const values = `${bind(condition.values.map((value) => JSON.stringify(value)))}::jsonb[]`
      return `whole = ANY(${values}) OR member = ANY(${values})`
    }
    case 'matches':
      return `${asText} ~ ${bind(condition.pattern)}`
    default: {
      const comparison = `${OPERATORS[condition.op]} ${bind(condition.value)}`
      return typeof condition.value === 'string'
        ? `${asText} ${comparison}`
        : `jsonb_typeof(member) = 'number' AND member ${comparison}::jsonb`
    }
  }
}
