import { getOwn } from '../../../model/json.js'
import { nodeFs } from './files.js'

export interface Lock {
  /** Why it could not be taken, in a folder that can only be read. */
  failure?: Error
  /** True if it could be taken now. */
  isPossible(): boolean
  /** True if it was taken, and its file is gone. */
  isLost(): boolean
  release(): void
}

const LOCK = /^(\d+)-(\d+)-\w+\.lock$/
const UNKNOWN = '0'

/**
 * Claims a folder. Each process writes a file of its own before it looks for others, so two can
 * never both get in, and a dead one's file is safe to remove.
 */
export function lockFolder(path: string): Lock {
  const fs = nodeFs()
  const name = `${process.pid}-${startOf(process.pid)}-${Math.random().toString(36).slice(2)}.lock`
  const file = `${path}/${name}`
  const failure = attempt(() => fs.writeFileSync(file, ''))
  const release = () => void attempt(() => fs.rmSync(file))

  for (const other of fs.readdirSync(path)) {
    const [, pid, start = UNKNOWN] = LOCK.exec(other) ?? []
    if (pid === undefined || other === name) continue
    if (isRunning(Number(pid), start)) {
      release()
      throw new Error(
        `${path} is in use by another process (${pid}). Stop that one, or use another directory.`,
      )
    }
    attempt(() => fs.rmSync(`${path}/${other}`))
  }
  return {
    failure,
    isPossible() {
      const isWritten = !attempt(() => fs.writeFileSync(file, ''))
      if (isWritten) release()
      return isWritten
    },
    isLost: () => !failure && !fs.existsSync(file),
    release,
  }
}

function attempt(work: () => void): Error | undefined {
  try {
    work()
  } catch (error) {
    return error as Error
  }
}

function isRunning(pid: number, start: string): boolean {
  try {
    process.kill(pid, 0)
  } catch (error) {
    if (getOwn(error, 'code') === 'ESRCH') return false
  }
  const current = startOf(pid)
  return current !== undefined && (current === start || [current, start].includes(UNKNOWN))
}

/** Ids are used again, above all in containers. Linux tells processes apart by when they started. */
function startOf(pid: number): string | undefined {
  try {
    const stat = nodeFs().readFileSync(`/proc/${pid}/stat`, 'utf8')
    const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
    return state === 'Z' ? undefined : fields[18]
  } catch {
    return UNKNOWN
  }
}
