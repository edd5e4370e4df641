import { useEffect, useRef, useState } from 'react'

export interface Failure {
  label: string
  message: string
}

export interface JobState {
  phase: 'idle' | 'running' | 'stopped' | 'finished'
  done: number
  failures: Failure[]
}

export interface JobControls {
  signal: AbortSignal
  succeed: () => void
  fail: (label: string, error: unknown) => void
}

interface Job extends JobState {
  /** Resolves to how it ended. */
  run: (work: (controls: JobControls) => Promise<void>) => Promise<JobState>
  stop: () => void
}

/** Long work with progress, which stops on request and when its component unmounts. */
export function useJob(): Job {
  const [state, setState] = useState<JobState>({ phase: 'idle', done: 0, failures: [] })
  const controller = useRef<AbortController>(undefined)
  const stop = () => controller.current?.abort()
  useEffect(() => () => controller.current?.abort(), [])

  const run: Job['run'] = async (work) => {
    const { signal } = (controller.current = new AbortController())
    let current: JobState = { phase: 'running', done: 0, failures: [] }
    const update = (changes: Partial<JobState>) => setState((current = { ...current, ...changes }))
    update({})
    await work({
      signal,
      succeed: () => update({ done: current.done + 1 }),
      fail: (label, error) =>
        update({ failures: [...current.failures, { label, message: (error as Error).message }] }),
    })
    update({ phase: signal.aborted ? 'stopped' : 'finished' })
    return current
  }
  return { ...state, run, stop }
}
