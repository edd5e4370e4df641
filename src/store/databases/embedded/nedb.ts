import type { default as NedbModule } from '@seald-io/nedb'
import { getOwn } from '../../../model/json.js'
import type { Document } from '../documents.js'

export type Nedb = NedbModule.default<Document> & {
  /** Its queries give copies, and only later. This gives its own documents, at once. */
  indexes: { _id: { getMatching(id: string): Document[] } }
}

let nedb: Promise<new () => Nedb> | undefined

export async function createNedb(): Promise<Nedb> {
  return new (await (nedb ??= load()))()
}

/** NeDB's entry needs Node's built-ins, so bundlers are shown only its browser build. */
async function load(): Promise<new () => Nedb> {
  const node = globalThis.process?.getBuiltinModule?.('node:module')
  if (node) return node.createRequire(import.meta.url)('@seald-io/nedb') as new () => Nedb
  // @ts-expect-error It has no types, and sets a global in place of an export.
  await import('@seald-io/nedb/browser-version/out/nedb.min.js')
  return getOwn(globalThis, 'Nedb') as new () => Nedb
}
