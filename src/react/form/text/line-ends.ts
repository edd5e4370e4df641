const LINE_END = /\r\n?|\n/g

/** A `<textarea>` turns every line end into `\n`. This gives edited text its own back. */
export function restoreLineEnds(typed: string, stored: string): string {
  const ends = stored.match(LINE_END) ?? []
  if (!stored.includes('\r')) return typed
  const before = stored.split(LINE_END)
  const lines = typed.split(LINE_END)
  const firstChange = lines.findIndex((line, index) => line !== before[index])
  const added = lines.length - before.length

  return lines.reduce((text, line, next) => {
    const index = next - 1
    // Lines above the first change are counted from the top, and the others from the bottom.
    const place =
      firstChange < 0 || index < firstChange ? index : Math.max(index - added, firstChange)
    return text + (ends[place] ?? ends[0]) + line
  })
}
