/** Something to say about one URL. */
export interface Finding {
  url: string
  /** The relations that lead to it from the root. */
  path: string[]
  /** The document that links to it. */
  from?: string
  message: string
}

export interface Fault extends Finding {
  kind: 'broken-link' | 'wrong-self' | 'invalid-resource' | 'broken-schema'
  status?: number
  errors?: { pointer: string; message: string }[]
}

export interface Report {
  root: string
  visited: number
  /** False if the limit left some URLs out. */
  complete: boolean
  faults: Fault[]
  /** What could not be judged, or was not safe to ask for. */
  skipped: Finding[]
}

const HEADINGS: Record<Fault['kind'], string> = {
  'broken-link': 'Broken link',
  'wrong-self': 'Self link leads elsewhere',
  'invalid-resource': 'Fails its schema',
  'broken-schema': 'Unusable schema',
}

export function formatReport({ visited, complete, faults, skipped }: Report): string {
  const summary = [
    `Checked ${count(visited, 'URL')}: ${faults.length === 0 ? 'no faults' : count(faults.length, 'fault')}`,
    skipped.length > 0 ? `, ${skipped.length} skipped.` : '.',
    complete ? '' : ' Stopped at the limit; raise --limit to check the rest.',
  ]
  return [
    ...skipped.map((finding) => formatFinding('Skipped', finding)),
    ...faults.map((fault) => formatFinding(HEADINGS[fault.kind], fault)),
    summary.join(''),
  ].join('\n\n')
}

function formatFinding(heading: string, finding: Finding & Pick<Fault, 'errors'>): string {
  const { url, path, from, message, errors = [] } = finding
  return [
    `${heading}: ${url}`,
    `  ${message}`,
    ...errors.map((error) => `    ${error.pointer || '(the whole)'}: ${error.message}`),
    `  path: ${formatPath(path)}`,
    ...(from === undefined ? [] : [`  from: ${from}`]),
  ]
    .map(printable)
    .join('\n')
}

/** A run of one relation, as through the pages of a list, is written once with its length. */
function formatPath(path: string[]): string {
  const runs = [{ rel: 'root', length: 1 }]
  path.forEach((rel, index) => {
    const last = runs.at(-1)
    if (last && rel === path[index - 1]) last.length++
    else runs.push({ rel, length: 1 })
  })
  return runs
    .map(({ rel, length }) => (length > 2 ? `${rel} ×${length}` : Array(length).fill(rel)))
    .flat()
    .join(' → ')
}

/** A server's text must not drive the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ')
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}
