import fc from 'fast-check'

export const just = fc.constant

/** Characters that an encoding could mangle, between letters, as servers trim the ends. */
export const text = fc
  .string({ unit: fc.constantFrom(...'ab é漢🙂"\'\\/&<>%+=#?,;{}[]0'), maxLength: 12 })
  .map((middle) => `A${middle}z`)

export const integer = (min, max) => fc.integer({ min, max })

/** With two places, the last of which is not a zero that a server might drop. */
export const decimal = fc
  .tuple(integer(0, 9999), integer(0, 9), integer(1, 9))
  .map(([whole, tenths, hundredths]) => `${whole}.${tenths}${hundredths}`)

export const date = fc
  .date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
  .map((day) => day.toISOString().slice(0, 10))

export const isbn = integer(1e8, 999_999_999).map((digits) => `9791${digits}`)

export const email = integer(1, 999).map((number) => `reader${number}@example.org`)

export const opposite = just((flag) => !flag)

export const ids = (max) => fc.uniqueArray(integer(1, max), { minLength: 1, maxLength: max })

export const file = text.map((content) => new File([content], 'upload.txt', { type: 'text/plain' }))

/** The stored object with a new value at `key`, and its other keys as they are. */
export const within = (key, values) => values.map((value) => (old) => ({ ...old, [key]: value }))

export const without = (key) => just(({ [key]: gone, ...rest }) => rest)

/** The URL of a record, or of each of several. */
export const urlOf = (values, address) =>
  values.map((id) => (_, root) => {
    const url = (one) => root + address(one)
    return Array.isArray(id) ? id.map(url) : url(id)
  })

/** Changes to a JSON column that holds `language` and `size`. */
export const jsonColumn = [
  within('language', text),
  integer(1, 99).map((width) => (old) => ({ ...old, size: { ...old.size, width } })),
  within('size', just(null)),
  without('language'),
]
