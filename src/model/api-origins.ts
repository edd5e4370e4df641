import type { ReadSettings } from './reading.js'
import { originOf } from './url.js'

/** True for a URL on the root's origin, or on the one by which the API calls itself. */
export function isOnApi(
  url: string,
  { root, ownRoot }: Pick<ReadSettings, 'root' | 'ownRoot'>,
): boolean {
  return [root, ownRoot].some((its) => its && url.startsWith(`${originOf(its)}/`))
}
