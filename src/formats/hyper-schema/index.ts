import type { Reading } from '../../model/reading.js'

export async function withHyperSchema(reading: Reading): Promise<Reading> {
  return reading
}
