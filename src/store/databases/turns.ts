export type InTurn = <R>(subject: unknown, work: () => Promise<R>) => Promise<R>

/** Runs each piece of work after all earlier work on the same subject has ended. */
export function createTurns(): InTurn {
  const latest = new Map<unknown, Promise<unknown>>()
  return (subject, work) => {
    const result = (latest.get(subject) ?? Promise.resolve()).then(work)
    const leave = () => latest.get(subject) === ended && latest.delete(subject)
    const ended: Promise<unknown> = result.then(leave, leave)
    latest.set(subject, ended)
    return result
  }
}
