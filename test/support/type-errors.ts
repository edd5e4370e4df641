import { resolve } from 'node:path'
import ts from 'typescript'

/** The messages of the type errors in a module that imports the package by name. */
export function typeErrors(code) {
  const file = resolve('test/sample.tsx')
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    jsx: ts.JsxEmit.ReactJSX,
    skipLibCheck: true,
    paths: {
      'relkit/admin': [resolve('src/admin/index.ts')],
      relkit: [resolve('src/index.ts')],
      'relkit/core': [resolve('src/core.ts')],
    },
  }
  const host = ts.createCompilerHost(options)
  const { readFile } = host
  host.readFile = (path) => (path === file ? code : readFile(path))
  const program = ts.createProgram([file], options, host)
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file))
  return errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
}
