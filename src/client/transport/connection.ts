import type { ReadContext } from '../../formats/read.js'
import type { ClientOptions } from '../options.js'

/** What it takes to send a request and to read its answer. */
export interface Connection extends ReadContext {
  readonly options: ClientOptions
  /** Told whether `auth` had credentials, each time that it is asked for them. */
  noteSignedIn(isSignedIn: boolean): void
}
