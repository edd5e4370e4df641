export interface Row {
  id: number
  [key: string]: unknown
}

const AUTHORS = ['Ilse Marwood', 'Tobias Quill', 'Renata Oyelaran', 'Hugo Vantongeren']
const SUBJECTS = ['Salt', 'Winter', 'Glass', 'Copper', 'Lantern', 'Harbour']
const NOUNS = ['Roads', 'Almanac', 'Orchard', 'Letters']

export const PAGE_SIZE = 10

/** Invented authors and books, for one story to change. */
export function createShelf(): Record<string, Row[]> {
  const titles = NOUNS.flatMap((noun) => SUBJECTS.map((subject) => `The ${subject} ${noun}`))
  return {
    authors: AUTHORS.map((name, index) => ({ id: index + 1, name })),
    books: titles.map((title, index) => ({
      id: index + 1,
      title,
      pages: 180 + ((index * 37) % 240),
      available: index % 5 !== 0,
      author: (index % AUTHORS.length) + 1,
    })),
  }
}

export function insert(rows: Row[], values: object): Row {
  const row = { ...values, id: Math.max(0, ...rows.map(({ id }) => id)) + 1 }
  rows.push(row)
  return row
}

/** One page of the rows that match, by the `page` of a URL. */
export function pageOf(rows: Row[], url: URL, { text = '', sort = 'id', descending = false } = {}) {
  const found = rows
    .filter((row) =>
      String(row.title ?? row.name)
        .toLowerCase()
        .includes(text.toLowerCase()),
    )
    .sort((a, b) => String(a[sort]).localeCompare(String(b[sort]), 'en', { numeric: true }))
  if (descending) found.reverse()
  const page = Number(url.searchParams.get('page') ?? 1)
  const urlOf = (number: number) => {
    if (number < 1 || (number - 1) * PAGE_SIZE >= found.length) return undefined
    const other = new URL(url)
    other.searchParams.set('page', String(number))
    return other.href
  }
  return {
    rows: found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
    total: found.length,
    previous: urlOf(page - 1),
    next: urlOf(page + 1),
  }
}
