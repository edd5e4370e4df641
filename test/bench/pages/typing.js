import { median } from '../measure.js'
import { settle, until } from './support.js'

export const NAMES = Array.from({ length: 200 }, (_, index) => `field${index}`)

const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set

/** Types into the middle field. Each time runs from the event to the end of React's work on it. */
export async function type(onReady) {
  await until(() => document.querySelectorAll('input').length === NAMES.length)
  const input = document.querySelectorAll('input')[NAMES.length / 2]
  input.focus()
  await settle()
  onReady?.()

  const text = 'the quick brown fox jumps'
  const times = []
  for (const key of text) {
    const start = performance.now()
    setValue.call(input, input.value + key)
    input.dispatchEvent(new InputEvent('input', { bubbles: true, data: key }))
    // React may finish a discrete event's render in a microtask.
    await Promise.resolve()
    times.push(performance.now() - start)
    await settle(20)
  }
  if (input.value !== text) throw new Error(`The field holds "${input.value}"`)
  return { first: times[0], later: median(times.slice(1)) }
}
