import { getOwn } from '../../model/json.js'

const LOCK = /^(\d+)-(\d+)-\w+\.lock$/
const UNKNOWN = '0'

/**
 * Claims a folder, and gives the file to remove on leaving. Each process writes a file of its own
 * before it looks for others, so two can never both get in, and a dead one's file is safe to remove.
 */
export function lockFolder(path: string): string {
  const fs = process.getBuiltinModule('node:fs')
  const name = `${process.pid}-${startOf(process.pid)}-${Math.random().toString(36).slice(2)}.lock`
  fs.writeFileSync(`${path}/${name}`, '')

  for (const other of fs.readdirSync(path)) {
    const [, pid, start = UNKNOWN] = LOCK.exec(other) ?? []
    if (pid === undefined || other === name) continue
    if (isRunning(Number(pid), start)) {
      fs.rmSync(`${path}/${name}`)
      throw new Error(
        `${path} is in use by another process (${pid}). Stop that one, or use another directory.`,
      )
    }
    fs.rmSync(`${path}/${other}`, { force: true })
  }
  return `${path}/${name}`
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
    const stat = process.getBuiltinModule('node:fs').readFileSync(`/proc/${pid}/stat`, 'utf8')
    const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
    return state === 'Z' ? undefined : fields[18]
  } catch {
    return UNKNOWN
  }
}
