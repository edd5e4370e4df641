import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import type { Problem } from '../../model/reading.js'
import { splitPath } from '../http/problem.js'
import { toText } from '../http/to-text.js'
import { labelOf } from './names.js'
import { toPlainText } from './text.js'

/** Errors whose code alone says which field they concern. */
const FIELD_BY_CODE = new Map<unknown, string>([
  ['term_exists', 'name'],
  ['duplicate_term_slug', 'slug'],
  ['existing_user_login', 'username'],
  ['existing_user_email', 'email'],
  ['rest_user_invalid_email', 'email'],
  ['rest_user_invalid_slug', 'slug'],
  ['rest_user_invalid_role', 'roles'],
  ['rest_invalid_author', 'author'],
  ['rest_invalid_featured_media', 'featured_media'],
  ['rest_comment_content_invalid', 'content'],
  ['rest_comment_invalid_post_id', 'post'],
])

export function readProblem(body: JsonObject): Problem | undefined {
  if (typeof body.message !== 'string') return undefined
  const errors = [body, ...toList(body.additional_errors).filter(isObject)]
  return {
    message: errors.map(({ message }) => toPlainText(asString(message) ?? '')).join(' '),
    fieldErrors: errors.flatMap(messagesByField).map(([name, message]) => ({
      pointer: toPointer(splitPath(name)),
      message: toPlainText(toText(message)),
    })),
  }
}

function messagesByField(error: JsonObject): [string, unknown][] {
  const params = getOwn(error.data, 'params')
  if (isObject(params)) return Object.entries(params)
  if (Array.isArray(params))
    return params.map(String).map((name) => [name, `${labelOf(name)} is required`])
  const name =
    [error.data, ...toList(error.additional_data)]
      .map((data) => asString(getOwn(data, 'param')))
      .find(Boolean) ?? FIELD_BY_CODE.get(error.code)
  return name ? [[name, error.message]] : []
}
