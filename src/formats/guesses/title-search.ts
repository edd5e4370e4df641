import { expandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { templateVariables } from '../../model/template.js'

const BY_TITLE = /^(q|s|query|search|term|text|keywords?|filter|name|title|label)$/i
const SHAPING = /page|size|sort|order|limit|offset|cursor|projection|embed|include|fields/i

/** False for a variable that by its name only pages or shapes a list. */
export function takesSearchText(variable: string): boolean {
  return !SHAPING.test(variable)
}

/** A template beside a list's own controls, such as `find`, that looks members up by title. */
export function titleSearchOf(list: Resource): ((text: string) => string) | undefined {
  for (const link of list.links()) {
    if (!link.templated || !/(search|find|filter)$/i.test(link.rel)) continue
    const variables = templateVariables(link.href)
    const input = variables.find(({ name }) => BY_TITLE.test(name))
    if (input && variables.every((other) => other === input || !other.required))
      return (text) => expandLink(link, { [input.name]: text })
  }
  return undefined
}
