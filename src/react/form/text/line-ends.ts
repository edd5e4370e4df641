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

/** Makes in text the edit that was made in an `<input>`, which shows it without its line ends. */
export function editLines(text: string, edited: string): string {
  const shown = text.replaceAll('\n', '')
  if (edited === '' || shown === text) return edited
  const limit = Math.min(shown.length, edited.length)
  let [head, tail] = [0, 0]
  while (head < limit && shown[head] === edited[head]) head++
  while (tail < limit - head && shown.at(-1 - tail) === edited.at(-1 - tail)) tail++
  if (head + tail === 0) return edited

  const places = [...text.matchAll(/[^\n]/g)].map(({ index }) => index)
  const isInsertion = head + tail === shown.length
  const from = isInsertion ? (places[head - 1] ?? -1) + 1 : (places[head] as number)
  const to = isInsertion ? from : (places[shown.length - tail - 1] as number) + 1
  return text.slice(0, from) + edited.slice(head, edited.length - tail) + text.slice(to)
}
