/** Settles as the promise does, or rejects as soon as the signal aborts. */
export function abortable<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason as Error)
    if (signal.aborted) abort()
    signal.addEventListener('abort', abort)
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort))
  })
}

export function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>
  const slept = new Promise<void>((resolve) => (timer = setTimeout(resolve, milliseconds)))
  return abortable(slept, signal).finally(() => clearTimeout(timer))
}

interface Deadline {
  signal: AbortSignal | undefined
  timeout: number | undefined
  error: () => Error
}

const LONGEST_TIMER = 2 ** 31 - 1

/** Runs work with a signal that aborts with the caller's, or when the time is up. */
export async function withDeadline<T>(
  { signal, timeout, error }: Deadline,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted()
  const controller = new AbortController()
  const forward = () => controller.abort(signal?.reason)
  signal?.addEventListener('abort', forward)
  const timer =
    timeout && timeout <= LONGEST_TIMER && setTimeout(() => controller.abort(error()), timeout)
  try {
    // A custom `fetch` may ignore the signal.
    return await abortable(work(controller.signal), controller.signal)
  } finally {
    if (timer) clearTimeout(timer)
    signal?.removeEventListener('abort', forward)
  }
}
