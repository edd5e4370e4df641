/** No letter past this has cases. */
const LAST_CASED = 0x1e943

let byFolded: Map<string, string[]> | undefined

/** Every way to write a letter. Upper and lower alone would miss some: Σ is both σ and ς. */
export function casesOf(letter: string): string[] {
  const same = (byFolded ??= groupLetters()).get(fold(letter)) ?? []
  return [...new Set([letter, letter.toLowerCase(), letter.toUpperCase(), ...same])]
}

function fold(letter: string): string {
  return letter.toLowerCase().toUpperCase()
}

function groupLetters(): Map<string, string[]> {
  const groups = new Map<string, string[]>()
  for (let code = 0; code <= LAST_CASED; code++) {
    const letter = String.fromCodePoint(code)
    if (!/\p{Changes_When_Casemapped}/u.test(letter)) continue
    groups.set(fold(letter), [...(groups.get(fold(letter)) ?? []), letter])
  }
  return groups
}
