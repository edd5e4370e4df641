import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

export function mount(element) {
  const root = createRoot(document.getElementById('root'))
  flushSync(() => root.render(element))
  return root
}

/** The next task, without the 4 ms that a browser adds to nested timers. */
export function nextTask() {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = () => resolve(port1.close())
    port2.postMessage(null)
  })
}

export async function until(condition) {
  while (!condition()) await nextTask()
}

/** Long enough for effects, timers and a paint to pass. */
export const settle = (ms = 200) => new Promise((resolve) => setTimeout(resolve, ms))
