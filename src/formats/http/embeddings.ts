import type { Embedding, Reading } from '../../model/reading.js'

/** Embeddings for a format in which each embedded resource names its own relations. */
export function groupByRel(parts: Iterable<{ rels: string[]; reading: Reading }>): Embedding[] {
  const embeddings = new Map<string, Embedding>()
  for (const { rels, reading } of parts) {
    for (const rel of rels) {
      const embedding = embeddings.get(rel) ?? { rel, readings: [] }
      embeddings.set(rel, embedding)
      embedding.readings.push(reading)
    }
  }
  return [...embeddings.values()]
}
