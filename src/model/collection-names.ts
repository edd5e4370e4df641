import { humanize } from './humanize.js'

const IRREGULAR = new Map([
  ['person', 'people'],
  ['child', 'children'],
])

/** A name in lower-case words, which is how names in different styles compare. */
export function wordsOf(name: string): string {
  return /^[a-z]*$/.test(name) ? name : humanize(name).toLowerCase()
}

/** What the collection that a relation points into may be called, the likeliest first. */
export function collectionNames(relation: string): string[] {
  const singular = wordsOf(relation).replace(
    / (ids?|pks?|uuids?|slugs?|set|urls?|uri|href|link)$/,
    '',
  )
  return [
    `${singular}s`,
    `${singular}es`,
    singular.replace(/y$/, 'ies'),
    singular.replace(/\w+$/, (word) => IRREGULAR.get(word) ?? word),
    singular,
  ]
}

/** The same for `BlogPost`, `blog-posts` and `blog_post`. */
export function stemOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[-_ ]/g, '')
    .replace(/people$/, 'person')
    .replace(/s{0,2}e?s?$/, '')
    .replace(/y$/, 'i')
}
