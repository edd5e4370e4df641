import { getOwn } from '../../model/json.js'
import { signed } from '../../model/listing.js'
import type { Reading } from '../../model/reading.js'

/** What Django REST framework's filter backends take, on a view that has them. */
export const DJANGO_PARAMETERS: NonNullable<Reading['unadvertised']> = {
  search: 'search',
  sort: (sort) => ({ ordering: signed(sort) }),
}

export function isDjangoPage(data: unknown): boolean {
  return ['results', 'next', 'previous'].every((key) => getOwn(data, key) !== undefined)
}
