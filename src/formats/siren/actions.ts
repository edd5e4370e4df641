import type { FormButton, FormInit } from '../../model/form.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import type { Source, Writer } from '../../model/reading.js'
import { resolveUrl } from '../../model/url.js'
import { guessRole } from '../guesses/form-role.js'
import { isJsonType, parseMediaType } from '../http/media-type.js'
import { readFields } from './fields.js'

interface Carrier {
  url: string | undefined
  isCollection: boolean
}

const URL_ENCODED = 'application/x-www-form-urlencoded'

export function readActions(entity: JsonObject, source: Source, carrier: Carrier): FormInit[] {
  const absolute = (href: string) => resolveUrl(href.replace(/\{[?&].*/, ''), source.url) ?? href
  const own = carrier.url ?? (entity === source.json ? source.url : undefined)

  return actionsOf(entity).map((action, index) => {
    const name = asString(action.name) ?? `action-${index + 1}`
    const method = methodOf(action)
    const target = asString(action.href)
    const contentType = asString(action.type) ?? URL_ENCODED
    const isJson = isJsonType(parseMediaType(contentType).mediaType)
    const role = guessRole({
      names: [name],
      method,
      target: absolute(target ?? own ?? ''),
      owner: own && absolute(own),
      isOnCollection: carrier.isCollection,
    })
    const stored = role === 'edit' ? entity.properties : undefined
    const controls = toList(action.fields).filter(isObject)
    const buttons = controls.filter(({ type }) => type === 'submit').map(readButton)
    return {
      name,
      aliases: action.class
        ? toList(action.class).flatMap((one) => asString(one) ?? [])
        : undefined,
      title: asString(action.title),
      role,
      method,
      target,
      contentType,
      fields: readFields(controls, { stored, isJson, source }),
      buttons: buttons.length > 0 ? buttons : undefined,
      wrap: stored && !isJson ? (values) => withoutStoredNulls(values, stored) : undefined,
    }
  })
}

/** `save` sends the properties as JSON, by `PATCH` if that is the only update on offer. */
export function writerOf(entity: JsonObject): Writer | undefined {
  const methods = actionsOf(entity).map(methodOf)
  return methods.includes('PATCH') && !methods.includes('PUT') ? { update: 'PATCH' } : undefined
}

function actionsOf({ actions }: JsonObject): JsonObject[] {
  return toList(actions).filter(isObject)
}

function methodOf({ method }: JsonObject): string {
  return asString(method)?.toUpperCase() ?? 'GET'
}

function readButton({ name, title, value }: JsonObject): FormButton {
  const text = typeof value === 'object' || value === undefined ? '' : String(value)
  return { label: asString(title) ?? (text || 'Submit'), name: asString(name), value: text }
}

/** A form encoding would turn an untouched `null` into an empty string. */
function withoutStoredNulls(values: JsonObject, stored: unknown): JsonObject {
  return Object.fromEntries(
    Object.entries(values).filter(
      ([name, value]) => value !== null || getOwn(stored, name) !== null,
    ),
  )
}
