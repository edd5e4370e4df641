import type { JsonObject } from '../../model/json.js'
import { addDays, LOAN_DAYS } from './calendar.js'
import { FORMATS, GENRES, PLANS, TAGS } from './schemas.js'
import * as words from './words.js'

const BOOKS = 160
const MEMBERS = 60
const PAST_LOANS = 70
const OPEN_LOANS = 30
const LAST_DAY = '2026-12-01'

/** The same invented library every time. */
export function inventRecords(): Record<'authors' | 'books' | 'members' | 'loans', JsonObject[]> {
  const dice = createDice()
  const authors = words.AUTHORS.map((author, index) => inventAuthor(dice, author, index + 1))
  const members = Array.from({ length: MEMBERS }, (_, index) => inventMember(dice, index + 1))
  const byTitle = new Map<unknown, JsonObject>()
  while (byTitle.size < BOOKS) {
    const book = inventBook(dice, byTitle.size)
    if (!byTitle.has(book.title)) byTitle.set(book.title, book)
  }
  const books = [...byTitle.values()]

  const loans = Array.from({ length: PAST_LOANS + OPEN_LOANS }, (_, index) => {
    // A stride through the shelves, so that no book is out twice at once.
    const book = books[((index * 7) % 75) * 2 + 1] as JsonObject
    const member = dice.between(1, MEMBERS - 10)
    const isOpen = index >= PAST_LOANS
    const borrowed = addDays(LAST_DAY, isOpen ? index - PAST_LOANS - OPEN_LOANS : index * 3 - 270)
    if (isOpen) Object.assign(book, { status: 'On loan', borrower: member })
    return {
      book: book.isbn,
      member,
      status: isOpen ? 'Open' : 'Returned',
      borrowed,
      due: addDays(borrowed, LOAN_DAYS),
      returned: isOpen ? undefined : addDays(borrowed, dice.between(4, 26)),
      id: index + 1,
    }
  })
  return { authors, books, members, loans }
}

type Dice = ReturnType<typeof createDice>

function createDice() {
  let state = 20_240_229
  const between = (low: number, high: number) => {
    state = (state * 48_271) % 2_147_483_647
    return low + (state % (high - low + 1))
  }
  return {
    between,
    pick: (list: string[]) => list[between(0, list.length - 1)] as string,
    oneIn: (odds: number) => between(1, odds) === 1,
    date: (from: number, to: number) => addDays(`${between(from, to)}-01-01`, between(0, 364)),
  }
}

function inventAuthor(dice: Dice, [name, country]: [string, string], id: number): JsonObject {
  return {
    name,
    country,
    born: dice.date(1938, 1978),
    website: dice.oneIn(3) ? undefined : `https://${slug(name, '')}.example`,
    biography: `${name} worked as ${dice.pick(words.TRADES)} before turning to writing, and now lives near ${dice.pick(words.PLACES)}.`,
    id,
  }
}

function inventMember(dice: Dice, id: number): JsonObject {
  const { FIRST_NAMES: first, LAST_NAMES: last } = words
  const name = `${first[(id * 7) % first.length]} ${last[(id * 5) % last.length]}`
  return {
    name,
    email: `${slug(name, '.')}@example.com`,
    // A range that is kept for fiction.
    phone: dice.oneIn(5) ? undefined : `07700 900${dice.between(100, 999)}`,
    plan: dice.oneIn(2) ? 'Adult' : dice.pick(PLANS),
    joined: dice.date(2012, 2025),
    newsletter: dice.oneIn(2),
    notes: dice.oneIn(6) ? 'Collects reservations on Saturday mornings.' : undefined,
    id,
  }
}

function inventBook(dice: Dice, index: number): JsonObject {
  const genre = dice.oneIn(5) ? 'Fiction' : dice.pick(GENRES)
  const { title, summary } = inventStory(dice, genre)
  return {
    title,
    author: dice.between(1, words.AUTHORS.length),
    genre,
    status: 'Available',
    published: dice.date(2001, 2025),
    isbn: withCheckDigit(`9798${10_400_000 + index * 5003 + dice.between(0, 4999)}`),
    pages: dice.between(12, 80) * 8,
    price: Number(`${dice.between(7, 29)}.${dice.pick(['99', '50', '95'])}`),
    format: dice.oneIn(2) ? 'Paperback' : dice.pick(FORMATS),
    illustrated: dice.oneIn(['Nature', 'Travel', 'Cookery'].includes(genre) ? 2 : 12),
    tags: TAGS.filter(() => dice.oneIn(6)),
    summary,
  }
}

function inventStory({ pick }: Dice, genre: string) {
  const [place, thing, quality] = [pick(words.PLACES), pick(words.THINGS), pick(words.QUALITIES)]
  const [season, creatures, food] = [pick(words.SEASONS), pick(words.CREATURES), pick(words.FOODS)]
  const hero = pick(words.TRADES)
  const story = (summary: string, ...titles: string[]) => ({ title: pick(titles), summary })
  switch (genre) {
    case 'Mystery':
      return story(
        `A stranger is found dead at ${place}, and only ${hero} doubts that it was an accident.`,
        `Death at ${place}`,
        `The ${thing} Affair`,
        `The ${place} Alibi`,
      )
    case 'Science fiction':
      return story(
        `Ninety years into a voyage of a hundred, ${hero} learns that the ship has turned around.`,
        `The ${quality} Orbit`,
        `Signal from ${place}`,
        `The ${thing} Protocol`,
      )
    case 'History':
      return story(
        `Four centuries of ${place}, told through its letters, ledgers and lawsuits.`,
        `A Short History of ${place}`,
        `The Siege of ${place}`,
        `${food} and Empire`,
      )
    case 'Nature':
      return story(
        `A year spent watching the ${creatures.toLowerCase()} of ${place}, through all weathers.`,
        `The ${creatures} of ${place}`,
        `One ${season} Among ${creatures}`,
      )
    case 'Travel':
      return story(
        `Six hundred miles to ${place}, by foot, ferry and borrowed bicycle.`,
        `The Slow Road to ${place}`,
        `${season} in ${place}`,
      )
    case 'Cookery':
      return story(
        `Eighty recipes from the kitchens of ${place}, with a chapter on ${food.toLowerCase()}.`,
        `The ${place} Kitchen`,
        `${food} for ${season}`,
        `The Book of ${food}`,
      )
    default:
      return story(
        `After twenty years away, ${hero} comes home to ${place} to settle a debt.`,
        `The ${quality} ${thing}`,
        `The ${thing} of ${place}`,
      )
  }
}

function withCheckDigit(digits: string): string {
  const sum = [...digits].reduce((total, digit, at) => total + Number(digit) * (at % 2 ? 3 : 1), 0)
  return digits + ((10 - (sum % 10)) % 10)
}

function slug(name: string, separator: string): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z ]/g, '')
    .replaceAll(' ', separator)
}
