import { parseTemplate } from 'url-template'
import { getOwn, isObject, mapValues, setOwn, type JsonObject } from './json.js'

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
  const context: JsonObject = {}
  const specs = parseVariables(list).map(({ name, prefix, explode }) => {
    const key = decodeName(name)
    const value = toText(getOwn(values, name) ?? getOwn(values, key), keepsEscapes)
    setOwn(context, key, value)
    if (!prefix || typeof value !== 'string') return key + explode
    // The RFC counts characters, and the library UTF-16 units.
    return `${key}:${[...value].slice(0, Number(prefix)).join('').length || 1}`
  })
  return parseTemplate(`{${operator}${specs.join()}}`).expand(context as TemplateValues)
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
    if (Object.keys(value).length === 0) return undefined
    return mapValues(value, (item) => toText(item, keepsEscapes))
  }
  const text = value instanceof Date ? value.toISOString() : String(value)
  return keepsEscapes ? text.replace(/%(?![\da-f]{2})/gi, '%25') : text
}

function decodeName(name: string): string {
  try {
    return decodeURIComponent(name)
  } catch {
    return name
  }
}

function encodeLiteral(literal: string): string {
  return parseTemplate(literal).expand({})
}
