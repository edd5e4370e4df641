import type { Page } from '../page.js'
import { childElements, closest, find, findAll, is, type Element } from '../tree.js'

/** What belongs to what among a page's forms, which HTML decides for the page as a whole. */
export interface Owners {
  /** A form's controls in document order, wherever they stand. */
  controls: Map<Element, Element[]>
  labels: Map<Element, Element>
}

const CONTROLS = ['input', 'select', 'textarea', 'button']
const owners = new WeakMap<Page, Owners>()
const legends = new WeakMap<Element, Element | undefined>()

export function ownersOf(page: Page): Owners {
  let found = owners.get(page)
  if (!found) owners.set(page, (found = findOwners(page)))
  return found
}

function findOwners({ root, byId }: Page): Owners {
  const { controls, labels }: Owners = { controls: new Map(), labels: new Map() }
  let lastForm: Element | undefined
  for (const element of findAll(root, (one) => is(one, 'form', 'label', ...CONTROLS))) {
    const { attributes, tag } = element
    if (tag === 'form') {
      lastForm = element
    } else if (tag === 'label') {
      const id = attributes.get('for')
      const control = id === undefined ? find(element, isLabelable) : byId(id)
      if (control && !labels.has(control)) labels.set(control, element)
    } else {
      const id = attributes.get('form')
      const form =
        id === undefined ? (closest(element, ['form']) ?? tableForm(element, lastForm)) : byId(id)
      if (!form) continue
      if (!controls.has(form)) controls.set(form, [])
      controls.get(form)?.push(element)
    }
  }
  return { controls, labels }
}

function isLabelable(element: Element): boolean {
  return is(element, ...CONTROLS) && element.attributes.get('type')?.toLowerCase() !== 'hidden'
}

/** A parser empties a form that is opened among a table's rows, yet gives it the controls there. */
function tableForm(control: Element, form: Element | undefined): Element | undefined {
  if (!form || !is(form.parent, 'table', 'tbody', 'thead', 'tfoot', 'tr')) return undefined
  const holder = is(form.parent, 'tr') ? form.parent : closest(form, ['table'])
  let ancestor = control.parent
  while (ancestor && ancestor !== holder) ancestor = ancestor.parent
  return ancestor && form
}

/** By its own attribute, or by a fieldset's unless it stands in that fieldset's legend. */
export function isDisabled(control: Element): boolean {
  for (let inner = control; inner.parent; inner = inner.parent) {
    const { parent } = inner
    if (is(parent, 'fieldset') && parent.attributes.has('disabled') && inner !== legendOf(parent))
      return true
  }
  return control.attributes.has('disabled')
}

/** Remembered, as each of a long fieldset's controls asks. */
export function legendOf(fieldset: Element): Element | undefined {
  if (!legends.has(fieldset)) {
    const legend = childElements(fieldset).find((child) => is(child, 'legend'))
    legends.set(fieldset, legend)
  }
  return legends.get(fieldset)
}
