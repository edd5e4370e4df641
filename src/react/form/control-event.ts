/** What changed: an element, or the `{ name, value }` that a library's select gives in its place. */
export type Control = Partial<
  Pick<HTMLInputElement, 'tagName' | 'type' | 'checked' | 'files' | 'validity'> &
    Pick<HTMLSelectElement, 'selectedOptions'>
> & { value?: unknown }

interface NativeEvent {
  currentTarget: HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement
}

interface AnyEvent {
  target?: unknown
  currentTarget?: unknown
}

/** The event that a caller gives. A handler that is written by hand sees a native one. */
type Given<Event> = Event extends unknown ? (AnyEvent extends Event ? NativeEvent : Event) : never

/** Takes a real event, or a UI library's likeness of one. */
export type Handler = <Event extends AnyEvent>(event: Given<Event>) => void

/** A library may put a handler on a wrapper of its input, or call it with no element at all. */
export function handling(handle: (control: Control) => void): Handler {
  return ({ target, currentTarget }: AnyEvent) => {
    const control = [currentTarget, target].find(isControl)
    if (control) handle(control)
  }
}

function isControl(its: unknown): its is Control {
  if (typeof its !== 'object' || its === null) return false
  return !('tagName' in its) || /^(INPUT|TEXTAREA|SELECT)$/.test(String(its.tagName))
}

export function isTextInput({ tagName, type }: Control): boolean {
  return tagName === 'TEXTAREA' || (tagName === 'INPUT' && type !== 'radio' && type !== 'checkbox')
}
