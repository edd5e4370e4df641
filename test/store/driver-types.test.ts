import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

test("the drivers' own types fit the adapters", { timeout: 300_000 }, () => {
  const file = fileURLToPath(new URL('support/drivers.ts', import.meta.url))
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    skipLibCheck: true,
  }
  const program = ts.createProgram([file], options)
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file))
  expect(errors.map((error) => ts.flattenDiagnosticMessageText(error.messageText, '\n'))).toEqual(
    [],
  )
})
