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
  const errors = details.errors?.map(({ pointer, message }) => ({ pointer, detail: message }))
  const problem = { type: 'about:blank', title: TITLES[status], status, detail, errors }
  const headers = { 'content-type': 'application/problem+json', ...details.headers }
  return new Refusal(new Response(JSON.stringify(problem), { status, headers }))
}

export function invalid(errors: FieldError[]): Refusal {
  return refusal(422, `The data is not valid: ${listFieldErrors(errors)}`, { errors })
}

/** Gives `undefined` for a failure that is the server's own. */
export function asRefusal(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error
  if (error instanceof ValidationError) return invalid(error.fieldErrors)
  if (error instanceof ResourceExistsError) return refusal(409, error.message)
  if (error instanceof ResourceNotFoundError) return refusal(404, error.message)
  return undefined
}
