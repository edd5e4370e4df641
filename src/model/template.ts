import { parseTemplate } from 'url-template'
import { getOwn, isObject, type JsonObject } from './json.js'
import { percentDecode } from './url.js'

type TemplateValues = Parameters<ReturnType<typeof parseTemplate>['expand']>[0]

export interface TemplateVariable {
  name: string
  /** True if it forms part of the path or the host, which an empty value would break. */
  required: boolean
}

const EXPRESSION = /\{([+#./;?&]?)([^{}]+)\}/g
const VARIABLE = /^(.*?)(?::(\d+)|(\*))?$/s

export function isTemplate(href: string): boolean {
  return /\{[^{}]+\}/.test(href)
}

export function templateVariables(template: string): TemplateVariable[] {
  const variables = new Map<string, TemplateVariable>()
  for (const [, operator, list = ''] of template.matchAll(EXPRESSION)) {
    for (const { name } of parseVariables(list)) {
      const required = variables.get(name)?.required || operator === '' || operator === '+'
      variables.set(name, { name, required })
    }
  }
  return [...variables.values()]
}

/** Expands an RFC 6570 template. Each expression is first put in the form url-template gets right. */
export function expandTemplate(template: string, values: JsonObject = {}): string {
  return template.replace(/\{([+#./;?&]?)([^{}]+)\}|[^{}]+/g, (literal, operator, list?: string) =>
    list ? expandExpression(operator as string, list, values) : encodeLiteral(literal),
  )
}

function expandExpression(operator: string, list: string, values: JsonObject): string {
  const keepsEscapes = operator === '+' || operator === '#'
  const variables = parseVariables(list)
  const context: JsonObject = {}
  // Each goes by a stand-in, as the library would encode a name that is already encoded.
  const specs = variables.map(({ name, prefix, explode }, index) => {
    const key = `_~${index}`
    const given = getOwn(values, percentDecode(name)) ?? getOwn(values, name)
    const value = (context[key] = toText(given, keepsEscapes))
    if (!prefix || typeof value !== 'string') return key + explode
    // The RFC counts characters, and the library UTF-16 units.
    return `${key}:${[...value].slice(0, Number(prefix)).join('').length || 1}`
  })
  const expanded = parseTemplate(`{${operator}${specs.join()}}`).expand(context as TemplateValues)
  if (!/[?&;]/.test(operator)) return expanded
  return expanded.replace(/([?&;])_~(\d+)/g, (text, sign: string, index: number) =>
    variables[index] ? sign + encodeName(variables[index].name) : text,
  )
}

function parseVariables(list: string) {
  return list.split(',').map((spec) => {
    const [, name = '', prefix, explode = ''] = VARIABLE.exec(spec.trim()) ?? []
    return { name, prefix, explode }
  })
}

/** Scalars become text, and an empty list or map counts as undefined. */
function toText(value: unknown, keepsEscapes: boolean): unknown {
  if (value === undefined || value === null) return undefined
  if (Array.isArray(value)) {
    return value.length > 0 ? value.map((item) => toText(item, keepsEscapes)) : undefined
  }
  if (isObject(value)) {
    const members = Object.entries(value).map(([key, item]) => [
      wellFormed(key),
      toText(item, keepsEscapes),
    ])
    return members.length > 0 ? Object.fromEntries(members) : undefined
  }
  const text = value instanceof Date ? value.toISOString() : wellFormed(String(value))
  return keepsEscapes ? text.replace(/%(?![\da-f]{2})/gi, '%25') : text
}

function encodeLiteral(literal: string): string {
  return parseTemplate(wellFormed(literal)).expand({})
}

function encodeName(name: string): string {
  return encodeURIComponent(wellFormed(percentDecode(name)))
}

/** Half of a surrogate pair cannot be encoded. */
function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '\uFFFD')
}
