import type { ReactElement, ReactNode } from 'react'
import { HttpError } from '../../model/errors/http-error.js'
import { useMessages } from '../../react/messages.js'
import { VIEW_MESSAGES } from '../../react/view-messages.js'

interface ErrorNoticeProps {
  error: Error
  onRetry?: () => unknown
  /** Other ways on. */
  children?: ReactNode
}

type Heading = Extract<keyof typeof VIEW_MESSAGES, `error${string}`>

const HEADINGS = new Map<string | number, Heading>([
  ['NetworkError', 'errorNetwork'],
  ['TimeoutError', 'errorTimeout'],
  ['FormatError', 'errorFormat'],
  ['LimitError', 'errorLimit'],
  [401, 'errorUnauthorized'],
  [403, 'errorForbidden'],
  [404, 'errorNotFound'],
  [410, 'errorNotFound'],
  [429, 'errorBusy'],
  [503, 'errorBusy'],
])

export function ErrorNotice({ error, onRetry, children }: ErrorNoticeProps): ReactElement {
  const messages = useMessages(VIEW_MESSAGES)
  const status = error instanceof HttpError ? error.status : undefined
  const heading =
    HEADINGS.get(status ?? error.name) ?? (status && status >= 500 ? 'errorServer' : 'errorTitle')
  return (
    <div data-relkit="error" role="alert">
      <strong>{messages[heading]}</strong>
      <p>{error.message}</p>
      {(onRetry ?? children) && (
        <div>
          {onRetry && (
            <button type="button" onClick={() => void onRetry()}>
              {messages.tryAgain}
            </button>
          )}
          {children}
        </div>
      )}
    </div>
  )
}
