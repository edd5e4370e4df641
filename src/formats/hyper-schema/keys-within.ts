type Holders = Map<unknown, [holder: unknown, key: string]>

const holdersByDocument = new WeakMap<object, Holders>()

/** The keys at which this very object stands in a document, if it does. */
export function keysWithin(document: unknown, part: unknown): string[] | undefined {
  if (typeof document !== 'object' || document === null) return undefined
  let holders = holdersByDocument.get(document)
  if (!holders) holdersByDocument.set(document, (holders = indexHolders(document)))
  const keys: string[] = []
  for (let step = holders.get(part); step; step = holders.get(step[0])) keys.unshift(step[1])
  return keys.length > 0 ? keys : undefined
}

function indexHolders(document: object): Holders {
  const holders: Holders = new Map()
  const queue = [document]
  for (const holder of queue) {
    for (const [key, member] of Object.entries(holder) as [string, unknown][]) {
      if (typeof member !== 'object' || member === null) continue
      holders.set(member, [holder, key])
      queue.push(member)
    }
  }
  return holders
}
