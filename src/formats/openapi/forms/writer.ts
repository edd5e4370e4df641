import type { Form } from '../../../model/form.js'
import type { JsonObject } from '../../../model/json.js'
import type { WritePart, Writer } from '../../../model/reading.js'
import { withQuery } from '../../../model/url.js'
import { toTextPairs } from '../../http/pairs.js'
import { targetUrl } from '../../http/form-request.js'

type Wrap = NonNullable<Form['wrap']>
type Plan = (values: JsonObject, url: string) => WritePart

/** For the forms whose values also decide their URL. */
const plans = new WeakMap<Wrap, Plan>()

/** Writes only by the document's forms, in the dialect of the format that the server answers in. */
export function describedWriter(own: Writer | undefined): Writer {
  return {
    ...own,
    // The forms have the format's envelope.
    wrap: undefined,
    update: undefined,
    describeFirst: true,
    onlyByForms: true,
    divide(values, form) {
      const plan = form.wrap && plans.get(form.wrap)
      return plan ? [plan(values, targetUrl(form, values))] : own?.divide?.(values, form)
    },
  }
}

/** Sends what would be the body as the query. */
export function inQuery(wrap: Wrap): Wrap {
  plans.set(wrap, (values, url) => {
    const given = Object.entries(wrap(values) as JsonObject).filter(([, value]) => value !== null)
    return { target: withQuery(url, toTextPairs(Object.fromEntries(given))), payload: undefined }
  })
  return wrap
}

/** Names the changes in a parameter, without which the server would reset all else. */
export function withMask(wrap: Wrap, parameter: string): Wrap {
  plans.set(wrap, (values, url) => ({
    target: withQuery(url, [[parameter, Object.keys(values).join()]]),
    payload: wrap(values),
  }))
  return wrap
}
