import { humanize } from '../../model/humanize.js'

const LABELS = new Map([
  ['alt_text', 'Alternative text'],
  ['comment_status', 'Comments'],
  ['ping_status', 'Pingbacks'],
  ['featured_media', 'Featured image'],
  ['menu_order', 'Order'],
  ['meta', 'Custom fields'],
  ['date_gmt', 'Date (UTC)'],
  ['modified_gmt', 'Modified (UTC)'],
  ['orderby', 'Sort by'],
  ['force', 'Delete permanently'],
  ['reassign', 'Give their content to'],
])

const LEADING = [
  'file',
  'title',
  'username',
  'name',
  'email',
  'content',
  'status',
  'author',
  'author_name',
  'date',
  'categories',
  'tags',
  'excerpt',
  'caption',
  'description',
  'slug',
]

export function labelOf(name: string): string {
  return LABELS.get(name) ?? humanize(name)
}

/** What a person looks for comes first. The rest keep the server's order. */
export function inReadingOrder<T extends { name: string }>(members: T[]): T[] {
  const rank = ({ name }: T) => (LEADING.includes(name) ? LEADING.indexOf(name) : LEADING.length)
  return members.toSorted((a, b) => rank(a) - rank(b))
}
