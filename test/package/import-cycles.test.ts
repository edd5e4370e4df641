import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { source } from '../../scripts/project.js'

type Graph = Map<string, string[]>

/** Where things are defined by each other, as a resource has forms and a form has its resource. */
const MUTUAL = [
  /^model\//,
  /^react\/form\//,
  /^schema\/(view|validation\/(check|normalize))$/,
  /^store\/(collection|query-set)$/,
]

/** Each module of src/ with those that it imports: for values, for types, or on demand. */
function readImports(): Graph {
  const files = readdirSync(source(''), { recursive: true, encoding: 'utf8' })
  const withoutExtension = (path: string) => path.replace(/\.(tsx?|js)$/, '')
  const importsOf = (file: string) =>
    ts
      .preProcessFile(readFileSync(source(file), 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => withoutExtension(join(dirname(file), fileName)))
  return new Map(
    files
      .filter((file) => /\.tsx?$/.test(file))
      .map((file) => [withoutExtension(file), importsOf(file)]),
  )
}

/** The shortest way from a module back to itself, if there is one. */
function cycleThrough(graph: Graph, start: string): string | undefined {
  const ways = new Map([[start, start]])
  for (const [module, way] of ways) {
    for (const next of graph.get(module) ?? []) {
      if (next === start) return `${way} → ${start}`
      if (!ways.has(next)) ways.set(next, `${way} → ${next}`)
    }
  }
}

const graph = readImports()

test('no modules import each other', () => {
  const modules = [...graph.keys()].filter((name) => !MUTUAL.some((group) => group.test(name)))
  expect(modules.flatMap((name) => cycleThrough(graph, name) ?? [])).toEqual([])
})

test.each(MUTUAL)('%s is excused only for as long as it has a cycle', (group) => {
  const modules = [...graph.keys()].filter((name) => group.test(name))
  expect(modules.some((name) => cycleThrough(graph, name))).toBe(true)
})
