import { canonicalRel, type Link } from '../model/link.js'

const FURNITURE =
  /^(stylesheet|shortcut|(apple-touch-|mask-)?icon|manifest|(module)?preload|prefetch|preconnect|dns-prefetch|no(follow|opener|referrer))$/

/** True for an HTML relation that instructs a browser, and leads a person nowhere. */
export function isPageFurniture({ rel }: Pick<Link, 'rel'>): boolean {
  return FURNITURE.test(canonicalRel(rel))
}
