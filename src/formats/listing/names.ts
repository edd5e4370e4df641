/** The usual names of the parameters that do not narrow a list. */
export const PAGING: RegExp =
  /^[_$]?(page|paged|offset|skip|cursor|after|before|start)$|^page\[(?!size|limit)/i
export const SORTING: RegExp = /^[_$]?(sort|order)(_?by|ing)?$|^_?order\[/i
const SHAPING =
  /^[_$]?((page_?)?size|limit|(items_?)?per_?page|projection|fields|expand|embed)$|^(page|fields)\[/i

export function narrows(name: string): boolean {
  return ![PAGING, SORTING, SHAPING].some((names) => names.test(name))
}
