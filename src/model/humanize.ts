const ACRONYMS = /^(api|css|gmt|guid|html|id|ip|isbn|json|sku|uri|url|uuid)$/

/** A label for people: `pageCount` gives "Page count", and `https://…/rels/authors` "Authors". */
export function humanize(name: string): string {
  const local = name.replace(/[/#]+$/, '').replace(/^.*[/#:]/s, '')
  const label = local
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .split(/[\s_.[\]@$-]+/)
    .filter(Boolean)
    .map((word) => {
      const lower = word.toLowerCase()
      return ACRONYMS.test(lower) ? word.toUpperCase() : lower
    })
    .join(' ')
  return label ? label.replace(/^./u, (first) => first.toUpperCase()) : name
}
