import type { StoredProperty } from '../properties.js'
import { advanced, EVERYTHING, type Ledger, type Table } from '../databases/store.js'

const BY_FALLING_ID = [{ path: [], descending: true }]
/** A schema with a lower maximum than this means it as a quota. */
const WIDE_RANGE = 1e9
const WIDEST_RANGE = 1e100
/** Of a wide range, this is ten million keys or more. */
const RESERVED_SHARE = 0.01

/** The source of one model's integer keys. A table with no ledger goes by the highest in use. */
export class Counter {
  /** The least that each ledger is known to stand at. */
  readonly #known = new WeakMap<Ledger, bigint>()
  /** A key above this does not move the counter, or one request could use up all the keys. */
  readonly #ceiling: number

  constructor({ keywords }: StoredProperty) {
    const limits = [keywords.maximum, keywords.exclusiveMaximum].filter((limit) =>
      ['number', 'bigint'].includes(typeof limit),
    )
    const maximum = Math.min(WIDEST_RANGE, ...limits.map(Number))
    this.#ceiling = maximum < WIDE_RANGE ? maximum : maximum * (1 - RESERVED_SHARE)
  }

  /** The highest of these keys that the counter follows, or 0. */
  highestOf(keys: unknown[]): bigint {
    return keys
      .map(String)
      .filter((text) => /^\d+$/.test(text) && Number(text) <= this.#ceiling)
      .reduce((highest, text) => advanced(highest, BigInt(text), 0), 0n)
  }

  /** Takes no key. Gives the one that `take` will most likely start after. */
  async peek(table: Table, floor: bigint): Promise<bigint> {
    const { ledger } = table
    const known = ledger && this.#known.get(ledger)
    if (known !== undefined) return advanced(known, floor, 0)
    // Records may have come from a version that kept no counter.
    const highest = await this.highestIn(table)
    return advanced(ledger ? await this.#advance(ledger, highest, 0) : highest, floor, 0)
  }

  /** Takes `count` keys above `floor`, and gives the one before the first. */
  async take({ ledger }: Table, floor: bigint, count: number): Promise<bigint> {
    return ledger ? (await this.#advance(ledger, floor, count)) - BigInt(count) : floor
  }

  /** Sees to it that neither `key` nor any key in use is given out later. */
  async pass(table: Table, key = 0n): Promise<void> {
    if (table.ledger && key > (await this.peek(table, 0n))) await this.take(table, key, 0)
  }

  /** Padded ids are in the order of their numbers. Others, such as `1e+21`, may stand above them. */
  async highestIn(table: Table): Promise<bigint> {
    for (let limit = 8; ; limit *= 8) {
      const ids = await table.findIds({ where: EVERYTHING, order: BY_FALLING_ID, limit })
      const highestAmong = (some: string[]) => this.highestOf(some.map((id) => id.slice(1).trim()))
      const padded = ids.filter((id) => id.startsWith('/ '))
      if (ids.length < limit || highestAmong(padded) > 0n) return highestAmong(ids)
    }
  }

  async #advance(ledger: Ledger, floor: bigint, count: number): Promise<bigint> {
    const reached = await ledger.advance(floor, count)
    this.#known.set(ledger, reached)
    return reached
  }
}
