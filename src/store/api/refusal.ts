import {
  listFieldErrors,
  ValidationError,
  type FieldError,
} from '../../model/errors/validation-error.js'
import { ResourceExistsError } from '../errors/resource-exists-error.js'
import { ResourceNotFoundError } from '../errors/resource-not-found-error.js'

const TITLES = {
  400: 'Bad Request',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  406: 'Not Acceptable',
  409: 'Conflict',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  500: 'Internal Server Error',
}

// A refusal stays short, however much is wrong and whatever it quotes.
const MOST_ERRORS = 50
const MOST_IN_DETAIL = 5
const LONGEST_DETAIL = 1000
const LONGEST_MESSAGE = 300

interface Details {
  errors?: FieldError[]
  headers?: Record<string, string>
}

/** Ends a request with a response, from wherever it is thrown. */
export class Refusal extends Error {
  constructor(readonly response: Response) {
    super(`Refused with status ${response.status}`)
  }
}

/** An RFC 9457 problem. */
export function refusal(
  status: keyof typeof TITLES,
  detail: string,
  details: Details = {},
): Refusal {
  const errors = details.errors
    ?.slice(0, MOST_ERRORS)
    .map(shortened)
    .map(({ pointer, message }) => ({ pointer, detail: message }))
  const problem = {
    type: 'about:blank',
    title: TITLES[status],
    status,
    detail: cut(detail, LONGEST_DETAIL),
    errors,
  }
  const headers = { 'content-type': 'application/problem+json', ...details.headers }
  return new Refusal(new Response(JSON.stringify(problem), { status, headers }))
}

export function invalid(errors: FieldError[]): Refusal {
  const first = listFieldErrors(errors.slice(0, MOST_IN_DETAIL).map(shortened))
  const rest = errors.length > MOST_IN_DETAIL ? '; and more' : ''
  return refusal(422, `The data is not valid: ${first}${rest}`, { errors })
}

/** Gives `undefined` for a failure that is the server's own. */
export function asRefusal(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error
  if (error instanceof ValidationError) return invalid(error.fieldErrors)
  if (error instanceof ResourceExistsError) return refusal(409, error.message)
  if (error instanceof ResourceNotFoundError) return refusal(404, error.message)
  return undefined
}

/** A pointer that is too long gives way to that of a value around it. */
function shortened({ pointer, message }: FieldError): FieldError {
  const isLong = pointer.length > LONGEST_MESSAGE
  return {
    pointer: isLong ? pointer.slice(0, pointer.lastIndexOf('/', LONGEST_MESSAGE)) : pointer,
    message: cut(message, LONGEST_MESSAGE),
  }
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text
}
