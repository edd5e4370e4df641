import type { Form, FormButton, FormInit, FormRole } from '../../../model/form.js'
import { humanize } from '../../../model/humanize.js'
import { asString, getOwn, withoutUndefined, type JsonObject } from '../../../model/json.js'
import { pathOf, withoutFragment, withoutQuery } from '../../../model/url.js'
import { guessRole } from '../../guesses/form-role.js'
import type { Page } from '../page.js'
import { textOf, trim } from '../text.js'
import { tokens, type Element } from '../tree.js'
import { charsetOf, encodeLegacy } from './charset.js'
import { isSubmitter, readControls, type Control } from './controls.js'
import { buttonValue, entriesOf } from './entries.js'
import { bindFields } from './fields.js'
import { ownersOf } from './owners.js'

/** The resource that carries the forms. */
interface Carrier {
  url: string
  data: JsonObject
  isCollection: boolean
}

type HtmlForm = FormInit & Route & Required<Pick<FormInit, 'fields' | 'buttons'>>

interface Route {
  method: string
  target: string
  contentType: string
}

/** Where a form was read. */
interface FormOrigin {
  page: Page
  element: Element
}

const URL_ENCODED = 'application/x-www-form-urlencoded'
/** Keyed by `wrap`, which is what every copy of a form, and each of its buttons, keeps. */
const origins = new WeakMap<object, FormOrigin>()

export function originOfForm({ wrap }: Form): FormOrigin | undefined {
  return wrap && origins.get(wrap)
}

export function readForms(page: Page, elements: Element[], carrier: Carrier): FormInit[] {
  const forms = elements.flatMap((element, index) => {
    const form = readForm(element, page)
    if (!form) return []
    const { attributes } = element
    const names = [attributes.get('name'), attributes.get('id'), ...tokens(element, 'data-rel')]
    const [name, ...aliases] = names.flatMap((one) => asString(one) ?? [])
    const role = roleOf(form, name ? [name, ...aliases] : [], carrier)
    const title =
      asString(attributes.get('aria-label') ?? attributes.get('title')) ??
      (name ? undefined : role === 'action' ? form.buttons[0]?.label : humanize(role))
    return { ...form, name: name ?? `form-${index + 1}`, aliases, role, title }
  })
  return withOneOf('edit', withOneOf('delete', forms, carrier), carrier)
}

/** Gives `undefined` for a form that only closes a dialog. */
function readForm(element: Element, page: Page): HtmlForm | undefined {
  const owners = ownersOf(page)
  const controls = readControls(owners.controls.get(element) ?? [], owners.labels)
  const bindings = bindFields(controls, page)
  const charset = charsetOf(element, page)
  const wrapFor = (route: Route, submitter?: Control) => {
    const wrap = (values: JsonObject) => {
      const entries = entriesOf(values, { controls, bindings, submitter, charset })
      return charset === 'UTF-8' ? entries : encodeLegacy(entries, route.contentType, charset)
    }
    origins.set(wrap, { page, element })
    return wrap
  }

  const buttons = controls.flatMap((control) => {
    const route = isSubmitter(control) && !control.disabled && routeOf(page, element, control)
    return route ? { ...readButton(control), ...route, wrap: wrapFor(route, control) } : []
  })
  const route = routeOf(page, element) ?? buttons[0]
  if (!route) return undefined
  const { method, target, contentType } = route
  return {
    name: '',
    method,
    target,
    contentType,
    templated: false,
    noValidate: element.attributes.has('novalidate') || undefined,
    fields: [...bindings.values()].map(({ field }) => field),
    buttons: buttons.map((button) => withoutSame(button, route)),
    wrap: buttons[0]?.wrap ?? wrapFor(route),
  }
}

/** Where and how a form is sent, with a button's `formaction` and its like coming first. */
export function routeOf(page: Page, form: Element, button?: Control): Route | undefined {
  const setting = (name: string) =>
    button?.element.attributes.get(`form${name}`) ?? form.attributes.get(name) ?? ''
  const method = setting('method').toUpperCase()
  if (method === 'DIALOG') return undefined
  // An empty action means the page itself, whatever `<base>` says.
  const action = trim(setting('action')) ? page.resolve(setting('action')) : page.source.url
  // The fields of a `GET` replace the action's whole query.
  if (method !== 'POST')
    return { method: 'GET', target: withoutQuery(action), contentType: URL_ENCODED }
  const enctype = setting('enctype').toLowerCase()
  const isKnown = enctype === 'multipart/form-data' || enctype === 'text/plain'
  return { method, target: withoutFragment(action), contentType: isKnown ? enctype : URL_ENCODED }
}

function readButton({ element, name, type, label }: Control): FormButton {
  const shown =
    element.tag === 'button'
      ? textOf(element)
      : element.attributes.get(type === 'image' ? 'alt' : 'value')
  return withoutUndefined({
    label: shown || label || 'Submit',
    ...(name && type !== 'image' && { name, value: buttonValue(element) }),
    noValidate: element.attributes.has('formnovalidate') || undefined,
  })
}

/** A button keeps only the settings in which it differs from its form. */
function withoutSame(button: FormButton, route: Route): FormButton {
  const own = (key: keyof Route) => (button[key] === route[key] ? undefined : button[key])
  const [method, target, contentType] = [own('method'), own('target'), own('contentType')]
  return withoutUndefined({ ...button, method, target, contentType })
}

function roleOf(form: HtmlForm, names: string[], { url, data, isCollection }: Carrier): FormRole {
  // Rails, Laravel and others carry the real method in a hidden field.
  const override = form.fields.find(({ name, kind }) => name === '_method' && kind === 'hidden')
  const method = (form.method === 'POST' && asString(override?.value)?.toUpperCase()) || form.method
  const { target } = form
  const role = guessRole({ names, method, target, owner: url, isOnCollection: isCollection })
  if (role !== 'action' || names.length > 0 || pathOf(target) !== pathOf(url)) return role
  const showsRecord = form.fields.some(
    ({ name, kind, value }) => kind !== 'hidden' && !!value && value === getOwn(data, name),
  )
  return showsRecord ? 'edit' : role
}

/** Several forms named `delete` are about several things. Only one aimed at the record is its own. */
function withOneOf(role: FormRole, forms: HtmlForm[], { url }: Carrier): HtmlForm[] {
  const rivals = forms.filter((form) => form.role === role)
  if (rivals.length < 2) return forms
  const aimed = rivals.filter(({ target }) => {
    const path = pathOf(target)
    return path === pathOf(url) || path === `${pathOf(url)}/${role}`
  })
  const own = aimed.length === 1 ? aimed[0] : undefined
  return forms.map((form) =>
    form.role === role && form !== own ? { ...form, role: 'action' } : form,
  )
}
