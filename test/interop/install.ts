import { createHash } from 'node:crypto'
import * as fs from 'node:fs'
import { homedir } from 'node:os'
import { join, relative } from 'node:path'
import { launch } from '../support/process.js'

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'relkit-test-servers')

/** The Python of an environment that has the packages of a requirements file. */
export async function pythonWith(requirements: string): Promise<string> {
  const folder = await cached('python', fs.readFileSync(requirements), async (draft) => {
    await run('python3', ['-m', 'venv', draft])
    const quietly = ['--quiet', '--disable-pip-version-check']
    await run(join(draft, 'bin/python'), ['-m', 'pip', 'install', ...quietly, '-r', requirements])
  })
  return join(folder, 'bin/python')
}

/** The jar of a Maven project, built outside the checkout. */
export async function jarOf(project: string, name: string): Promise<string> {
  const sources = fs
    .readdirSync(project, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((file) => [relative(project, file), fs.readFileSync(file, 'utf8')])
  const folder = await cached(name, JSON.stringify(sources), async (draft) => {
    fs.cpSync(project, draft, { recursive: true })
    await run('mvn', ['--batch-mode', '--quiet', '-Dmaven.test.skip', '--file', draft, 'package'])
  })
  return join(folder, 'target', `${name}.jar`)
}

/** A folder built once for its sources. It appears whole, so that two runs may race for it. */
async function cached(name: string, sources: string | Buffer, build: (draft: string) => unknown) {
  const digest = createHash('sha256').update(sources).digest('hex').slice(0, 12)
  const folder = join(CACHE, `${name}-${digest}`)
  if (fs.existsSync(folder)) return folder

  fs.mkdirSync(CACHE, { recursive: true })
  const draft = fs.mkdtempSync(`${folder}-draft-`)
  try {
    await build(draft)
    fs.renameSync(draft, folder)
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true })
    if (!fs.existsSync(folder)) throw error
  }
  return folder
}

async function run(command: string, args: string[]) {
  const { code, stdout, stderr } = await launch(command, args).ended
  if (code !== 0) throw new Error(`${[command, ...args].join(' ')} failed:\n${stdout}${stderr}`)
}
