import { readResponse, type ReadContext } from '../../formats/read.js'
import { HttpError } from '../../model/errors/http-error.js'
import type { FieldError } from '../../model/errors/validation-error.js'
import type { ResponseRecord } from '../../model/response-record.js'

export function isSuccess({ status }: ResponseRecord): boolean {
  return status >= 200 && status < 300
}

/** Status first: a body that cannot be read costs the error only its details. */
export async function toHttpError(
  context: ReadContext,
  method: string,
  record: ResponseRecord,
  place: (error: FieldError) => FieldError = (error) => error,
): Promise<HttpError> {
  try {
    const resource = await readResponse(record, context)
    const { readProblem } = await import('../../formats/http/problem.js')
    const { message, fieldErrors } = readProblem(resource)
    const problem = { message, fieldErrors: fieldErrors.map(place) }
    return new HttpError(method, record.url, record.status, problem, resource)
  } catch {
    return new HttpError(method, record.url, record.status)
  }
}
