import { HttpError } from '../../model/errors/http-error.js'
import { ValidationError } from '../../model/errors/validation-error.js'
import type { RequestOptions } from '../options.js'
import type { Session } from '../session.js'
import { isRefused, readNow } from './look.js'
import type { Step } from './plan.js'

/** Refuses a write that refers to a record which is not there. One that may not be read passes. */
export async function checkReferences(
  session: Session,
  target: string,
  steps: Step[],
  options: RequestOptions,
): Promise<void> {
  for (const { url, pointer } of steps.flatMap(({ references = [] }) => references)) {
    try {
      await readNow(session, url, options)
    } catch (error) {
      if (error instanceof HttpError && [404, 410].includes(error.status))
        throw new ValidationError(target, [{ pointer, message: `There is no record at ${url}` }])
      if (!isRefused(error)) throw error
    }
  }
}
