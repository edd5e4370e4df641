import type { ReactElement, ReactNode } from 'react'
import { useAdminMessages } from '../messages.js'
import type { JobState } from './use-job.js'

interface JobReportProps {
  job: JobState & { stop: () => void }
  total: number | undefined
  onClose: () => void
  /** More buttons, for when it has ended. */
  children?: ReactNode
}

/** A job's progress and what has failed. */
export function JobReport({
  job: { phase, done, failures, stop },
  total,
  onClose,
  children,
}: JobReportProps): ReactElement {
  const messages = useAdminMessages()
  const isRunning = phase === 'running'
  const progress = messages.progress(done, total)
  return (
    <>
      {isRunning && (
        <progress
          aria-label={progress}
          max={total}
          value={total === undefined ? undefined : done + failures.length}
        />
      )}
      <p role="status">{phase === 'stopped' ? messages.stopped(done) : progress}</p>
      {failures.length > 0 && (
        // Announced once, when the count is final.
        <div key={phase} data-relkit="error" role={isRunning ? undefined : 'alert'}>
          <strong>{messages.failedCount(failures.length)}</strong>
          <ul>
            {failures.map(({ label, message }, index) => (
              <li key={index}>
                <strong>{label}</strong>: {message}
              </li>
            ))}
          </ul>
        </div>
      )}
      <div data-part="buttons">
        {!isRunning && children}
        <button type="button" autoFocus onClick={isRunning ? stop : onClose}>
          {isRunning ? messages.stop : messages.close}
        </button>
      </div>
    </>
  )
}
