/**
 * `npm start` runs the command through a shell, which may end on a signal without passing it on.
 * The command would then keep its port and the demo's folder.
 */
export function endWithNpm(): void {
  const { npm_package_name: name, npm_lifecycle_event: script } = process.env
  if (name !== 'relkit' || script !== 'start') return
  const parent = process.ppid
  setInterval(() => process.ppid !== parent && process.exit(), 200).unref()
}
