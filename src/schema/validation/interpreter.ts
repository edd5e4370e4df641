import { getOwn, isObject, type JsonObject } from '../../model/json.js'
import { matcherOf, type Effort } from '../pattern.js'
import { closest, type Failure } from './failure.js'
import { targetOf, type NormalSchema, type Rules } from './normal-schema.js'
import { RULES } from './rules.js'

/** What came of applying one schema to one value. */
interface Outcome {
  failures: Failure[]
  /** How many failures are wanted. The work stops there. */
  limit: number
  /** The members that some keyword looked at, for a schema with `unevaluated…` keywords. */
  evaluated: Set<string> | undefined
}

export interface Findings {
  failures: Failure[]
  /** The pattern that took too much work, and ended the check. */
  undecided?: Failure
}

class Undecided extends Error {
  constructor(readonly failure: Failure) {
    super('A pattern took too many steps')
  }
}

/**
 * Finds up to `limit` failures of a JSON value. No definition is applied twice to one value for one
 * purpose, so the work is at most the size of the value times that of the schema.
 */
export function interpret(
  schema: NormalSchema,
  value: unknown,
  limit: number,
  reserve: Effort,
): Findings {
  const interpreter = new Interpreter(schema, reserve)
  try {
    return { failures: interpreter.apply(schema.$defs[0] ?? {}, value, limit).failures }
  } catch (error) {
    if (!(error instanceof Undecided)) throw error
    return { failures: [], undecided: error.failure }
  }
}

class Interpreter {
  readonly #outcomes = new Map<string, Map<unknown, Outcome>>()
  readonly #tracksMembers: boolean
  /** The way from the whole value to the part in hand. */
  readonly #path: string[] = []

  constructor(
    readonly schema: NormalSchema,
    readonly reserve: Effort,
  ) {
    const { keywords } = schema
    this.#tracksMembers = keywords.has('unevaluatedItems') || keywords.has('unevaluatedProperties')
  }

  apply(rules: Rules, value: unknown, limit: number): Outcome {
    if (rules.$ref) return this.#refer(rules.$ref, value, limit)
    const isContainer = Array.isArray(value) || isObject(value)
    const evaluated = this.#tracksMembers && isContainer ? new Set<string>() : undefined
    const outcome: Outcome = { failures: [], limit, evaluated }

    for (const keyword in rules) {
      const rule = RULES[keyword]
      if (!rule || isFull(outcome)) continue
      const holds = rule(rules[keyword] as never, value, this.reserve)
      if (!this.#decided(holds, keyword, rules)) fail(outcome, keyword, rules)
    }
    // A tag is a member, so a wrong branch of a union is left before anything deeper is looked at.
    if (Array.isArray(value)) this.#items(rules, value, outcome)
    else if (isObject(value)) this.#properties(rules, value, outcome)
    if (!isFull(outcome)) this.#combinations(rules, value, outcome)

    const rest = Array.isArray(value) ? rules.unevaluatedItems : rules.unevaluatedProperties
    if (rest && evaluated) {
      for (const key of Object.keys(value as object)) {
        if (!evaluated.has(key)) this.#member(rest, value, key, outcome)
      }
    }
    return outcome
  }

  /** Only a definition with several referrers can meet a value twice. */
  #refer(reference: string, value: unknown, limit: number): Outcome {
    const rules = targetOf(this.schema, reference)
    if (!this.schema.shared.has(reference)) return this.apply(rules, value, limit)
    const key = limit === 1 ? reference : `${reference} in full`
    let known = this.#outcomes.get(key)
    if (!known) this.#outcomes.set(key, (known = new Map()))
    let outcome = known.get(value)
    if (!outcome) known.set(value, (outcome = this.apply(rules, value, limit)))
    return outcome
  }

  #combinations(rules: Rules, value: unknown, outcome: Outcome): void {
    if (rules.not && this.#passes(rules.not, value)) fail(outcome, 'not', rules)
    for (const part of rules.allOf ?? []) {
      if (!isFull(outcome)) adopt(outcome, this.apply(part, value, outcome.limit))
    }
    if (rules.anyOf) this.#union('anyOf', rules, value, outcome)
    if (rules.oneOf) this.#union('oneOf', rules, value, outcome)
    if (!rules.if || isFull(outcome)) return
    const condition = this.apply(rules.if, value, 1)
    if (isValid(condition)) adopt(outcome, condition)
    const branch = isValid(condition) ? rules.then : rules.else
    if (branch) adopt(outcome, this.apply(branch, value, outcome.limit))
  }

  #union(keyword: 'anyOf' | 'oneOf', rules: Rules, value: unknown, outcome: Outcome): void {
    const branches = rules[keyword] ?? []
    let matches = 0
    for (const branch of branches) {
      const tried = this.apply(branch, value, 1)
      if (!isValid(tried)) continue
      adopt(outcome, tried)
      matches++
      if (keyword === 'anyOf' && !outcome.evaluated) return
    }
    if (matches > 1 && keyword === 'oneOf') fail(outcome, 'ambiguous', rules)
    if (matches > 0) return
    if (outcome.limit === 1) return fail(outcome, keyword, rules)

    const all = branches.map((branch) => this.apply(branch, value, outcome.limit))
    const failures = closest(all.map((each) => each.failures))
    const meant = all.find((each) => each.failures === failures)
    if (meant) return adopt(outcome, meant)
    fail(outcome, keyword, rules)
    for (const each of all) adopt(outcome, { ...each, failures: [] })
  }

  #items(rules: Rules, list: unknown[], outcome: Outcome): void {
    const { prefixItems, items, contains, minContains = 1, maxContains = Infinity } = rules
    for (let index = 0; index < list.length && !isFull(outcome); index++) {
      const its = prefixItems?.[index] ?? items
      if (!its) break
      this.#member(its, list, String(index), outcome)
    }
    if (!contains || isFull(outcome)) return
    const found = Object.keys(list).filter((key) => this.#passes(contains, getOwn(list, key)))
    for (const key of found) outcome.evaluated?.add(key)
    if (found.length < minContains || found.length > maxContains) fail(outcome, 'contains', rules)
  }

  #properties(rules: Rules, object: JsonObject, outcome: Outcome): void {
    const { properties = {}, patternProperties, additionalProperties, propertyNames } = rules
    for (const name of rules.required ?? []) {
      if (!Object.hasOwn(object, name)) fail(outcome, 'required', rules, [name])
    }
    for (const name in properties) {
      if (isFull(outcome)) return
      if (Object.hasOwn(object, name)) this.#member(properties[name] ?? {}, object, name, outcome)
    }
    if (!patternProperties && !additionalProperties && !propertyNames) return

    const names = Object.keys(object)
    const patterns = Object.entries(patternProperties ?? {})
    for (const name of names) {
      if (isFull(outcome)) return
      const matching = patterns.filter(([pattern]) =>
        this.#decided(matcherOf(pattern)?.(name, this.reserve), 'patternProperties', rules),
      )
      for (const [, its] of matching) this.#member(its, object, name, outcome)
      if (additionalProperties && matching.length === 0 && !Object.hasOwn(properties, name)) {
        this.#member(additionalProperties, object, name, outcome)
      }
    }
    if (propertyNames && !names.every((name) => this.#passes(propertyNames, name))) {
      fail(outcome, 'propertyNames', rules)
    }
  }

  #member(rules: Rules, container: unknown, key: string, outcome: Outcome): void {
    if (isFull(outcome)) return
    outcome.evaluated?.add(key)
    this.#path.push(key)
    const { failures } = this.apply(rules, (container as JsonObject)[key], outcome.limit)
    this.#path.pop()
    for (const { keyword, schema, keys } of failures) fail(outcome, keyword, schema, [key, ...keys])
  }

  #passes(rules: Rules, value: unknown): boolean {
    return isValid(this.apply(rules, value, 1))
  }

  /** Neither answer can stand in for an unknown one, as a `not` above would turn it round. */
  #decided(answer: boolean | undefined, keyword: string, schema: Rules): boolean {
    if (answer === undefined) throw new Undecided({ keyword, schema, keys: [...this.#path] })
    return answer
  }
}

function isValid({ failures }: Outcome): boolean {
  return failures.length === 0
}

function isFull({ failures, limit }: Outcome): boolean {
  return failures.length >= limit
}

function fail(outcome: Outcome, keyword: string, schema: JsonObject, keys: string[] = []): void {
  if (!isFull(outcome)) outcome.failures.push({ keyword, schema, keys })
}

/** Takes in the outcome of another schema on the same value. */
function adopt(outcome: Outcome, { failures, evaluated }: Outcome): void {
  for (const failure of failures) if (!isFull(outcome)) outcome.failures.push(failure)
  for (const key of evaluated ?? []) outcome.evaluated?.add(key)
}
