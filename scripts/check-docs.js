// Type-checks each ts and tsx sample in the documentation, as a module of its own.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import ts from 'typescript'
import { ENTRIES, ROOT, scratchFolder, source } from './project.js'

const FENCE = /^( *)```(ts|tsx|typescript)\b.*\n([^]*?)^\1```/gm

function allPages() {
  const docs = readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`)
  return ['README.md', 'CONTRIBUTING.md', ...docs].filter(
    (page) => page.endsWith('.md') && existsSync(join(ROOT, page)),
  )
}

function samplesOf(page) {
  const text = readFileSync(resolve(ROOT, page), 'utf8')
  return [...text.matchAll(FENCE)].map(({ 2: language, 3: code, index }) => ({
    page,
    code,
    line: text.slice(0, index).split('\n').length + 1,
    extension: language === 'tsx' ? 'tsx' : 'ts',
  }))
}

function faultsIn(samples, folder) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const options = {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
    rootDir: ROOT,
    declaration: false,
    moduleDetection: ts.ModuleDetectionKind.Force,
    paths: Object.fromEntries(
      Object.entries(ENTRIES).map(([name, path]) => [name, [source(path)]]),
    ),
  }
  const styles = join(folder, 'styles.d.ts')
  writeFileSync(styles, "declare module 'relkit/styles.css'")
  const files = samples.map(({ code, extension }, index) => {
    const file = join(folder, `${index}.${extension}`)
    writeFileSync(file, code)
    return file
  })

  const program = ts.createProgram([styles, ...files], options)
  return samples.flatMap(({ page, line }, index) => {
    const file = program.getSourceFile(files[index])
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) => {
        const at = line + file.getLineAndCharacterOfPosition(start).line
        return `${page}:${at}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
      },
    )
  })
}

const pages = process.argv.length > 2 ? process.argv.slice(2) : allPages()
const samples = pages.flatMap(samplesOf)
// One that augments a module would change the types that the others see.
const augments = ({ code }) => /\bdeclare (module|global)\b/.test(code)
const groups = [
  samples.filter((it) => !augments(it)),
  ...samples.filter(augments).map((it) => [it]),
]

const folder = scratchFolder('docs')
try {
  const faults = groups.flatMap((group) => faultsIn(group, folder))
  for (const fault of faults) console.error(fault)
  console.log(`Checked ${samples.length} samples in ${pages.length} pages: ${faults.length} errors`)
  if (faults.length > 0) process.exitCode = 1
} finally {
  rmSync(folder, { recursive: true })
}
