import assert from 'node:assert/strict'
import { Client as Ketting } from 'ketting'
import { createClient } from '../../dist/core.js'
import { FORMATS, responder, ROOT, SCHEMAS } from './documents.js'
import { atMost, count, MB, measure, medians, ms, timesAsFast } from './measure.js'

const SIZE = 10_000

/** A task that reads a response, and fails unless the last record that it gives is the right one. */
const reading = (respond, length, read) => async () => {
  const response = respond()
  const { time, memory, result } = await measure(() => read(response))
  assert.equal(result.records.length, length)
  const { data, self } = result.records.at(-1)
  assert.equal(data.title, `Book ${length - 1}`)
  if ('self' in result.records.at(-1)) assert.match(self, new RegExp(`/books/${length - 1}$`))
  return { time, memory }
}

const withRelkit = (pick, describes) => async (response) => {
  const client = createClient({ root: ROOT, fetch: async () => response, schemas: SCHEMAS })
  const loaded = await client.get()
  const page = describes ? await client.describe(loaded) : loaded
  return { client, page, records: pick(page.items) }
}

const withKetting = (pick) => async (response) => {
  const client = new Ketting(ROOT)
  client.use(async () => response)
  return { records: pick((await client.go().get()).getEmbedded()) }
}

const firstFifty = (items) => items.slice(0, 50).map(({ data }) => ({ data }))
const everyItem = (selfOf) => (items) =>
  items.map((item) => ({ data: item.data, self: selfOf(item) }))
const relkitSelf = (item) => item.link('self').href

export async function* halRows() {
  const respond = responder('HAL', SIZE)
  const bare = async (response) => ({
    records: (await response.json())._embedded.books.slice(0, 50).map((data) => ({ data })),
  })
  const [json, first, kettingFirst, all, kettingAll] = await medians(
    [
      reading(respond, 50, bare),
      reading(respond, 50, withRelkit(firstFifty)),
      reading(respond, 50, withKetting(firstFifty)),
      reading(respond, SIZE, withRelkit(everyItem(relkitSelf))),
      reading(respond, SIZE, withKetting(everyItem((state) => state.links.get('self').href))),
    ],
    { rounds: 21, warmUps: 3 },
  )
  const firstRow = { work: `HAL, ${count(SIZE)} items: the first 50`, relkit: ms(first.time) }
  yield {
    ...firstRow,
    beside: `\`response.json()\`: ${ms(json.time)}`,
    ...atMost(first.time / json.time, 1.5),
  }
  yield {
    ...firstRow,
    beside: `Ketting: ${ms(kettingFirst.time)}`,
    ...timesAsFast(kettingFirst.time / first.time, 4),
  }
  yield {
    work: `HAL, ${count(SIZE)} items: all data and self links`,
    relkit: ms(all.time),
    beside: `Ketting: ${ms(kettingAll.time)}`,
    ...timesAsFast(kettingAll.time / all.time, 3),
  }
}

export async function* growthRows() {
  for (const format of Object.keys(FORMATS)) {
    const sizes = format === 'HTML' ? [SIZE / 10, SIZE] : [SIZE, SIZE * 10]
    const read = withRelkit(
      everyItem(({ url }) => url),
      format === 'JSON Hyper-Schema',
    )
    const [small, large] = await medians(
      sizes.map((size) => reading(responder(format, size), size, read)),
      { rounds: 5 },
    )
    for (const [figure, unit] of [
      ['time', ms],
      ['memory', MB],
    ]) {
      yield {
        work: `${format}, ${count(sizes[1])} items: ${figure}`,
        relkit: unit(large[figure]),
        beside: `${count(sizes[0])} items: ${unit(small[figure])}`,
        ...atMost(large[figure] / small[figure], 15),
      }
    }
  }
}
