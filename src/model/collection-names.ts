import { humanize } from './humanize.js'

const IRREGULAR = new Map([
  ['person', 'people'],
  ['child', 'children'],
])

/** A name in lower-case words, which is how names in different styles compare. */
export function wordsOf(name: string): string {
  return humanize(name).toLowerCase()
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
