/** The usual names of the parameters that do not narrow a list. */
export const PAGING: RegExp =
  /^[_$]?(page(d|_?(number|num|no|index))?|offset|skip|(starting_)?after|before|start(at|index)?)$|cursor$|(page|next|skip|continuation)_?token$|^page\[(?!size|limit)|^pagination\[(page|start)\]/i
export const SIZE: RegExp =
  /^[_$]?(page\[|pagination\[)?((page_?)?size|limit|top|(items_?)?per_?page)\]?$/i
export const SORTING: RegExp = /^[_$]?(sort|order)(_?by|_?dir(ection)?|_?order|ing)?$|^_?order\[/i
/** A filter that some servers page by. */
export const RANGE: RegExp = /\[[gl]te?\]$/
const SHAPING = /^[_$]?(projection|fields|include|expand|embed)(\[|$)/i

export function narrows(name: string): boolean {
  return ![PAGING, SIZE, SORTING, SHAPING].some((names) => names.test(name))
}
