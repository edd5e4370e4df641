/** A promise that the test opens by hand, to hold a response back for as long as it needs. */
export function gate() {
  let open
  const opened = new Promise((resolve) => (open = resolve))
  return { open, opened }
}
