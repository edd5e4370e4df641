/** The keys of a path as servers write one: `lines[0].price`, `lines.0.price` and `['unit price']`. */
export function splitPath(path: string): string[] {
  const keys = path.replace(/^\$\.?/, '').matchAll(/\['([^']*)'\]|[^.[\]]+/g)
  return [...keys].map(([bare, quoted]) => quoted ?? bare)
}
