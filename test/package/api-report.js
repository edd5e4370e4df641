import { join, relative } from 'node:path'
import { format, resolveConfig } from 'prettier'
import ts from 'typescript'

const printer = ts.createPrinter({ removeComments: true })

/**
 * Describes a package from its declaration files: the names that each entry exports, then every
 * declaration that a user can reach from them. `anys` names those that use `any`.
 */
export async function reportApi(folder, entries) {
  const files = Object.values(entries).map((path) => join(folder, path.replace(/ts$/, 'd.ts')))
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: ['node'] })
  const checker = program.getTypeChecker()
  const reached = new Set()
  const anys = new Set()

  const reach = (found) => {
    const symbol = found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found
    for (const declaration of symbol.declarations ?? []) {
      const isOwn = !relative(folder, declaration.getSourceFile().fileName).startsWith('..')
      if (isOwn && isTopLevel(declaration)) reached.add(declaration)
    }
  }

  const lists = Object.keys(entries).map((entry, index) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(files[index]))
    const symbols = checker.getExportsOfModule(module)
    symbols.forEach(reach)
    const names = symbols.map(({ name }) => `//   ${name}`).sort()
    return [`// '${entry}' exports:`, ...names].join('\n')
  })

  const texts = []
  for (const declaration of reached) {
    const visit = (node) => {
      if (node.kind === ts.SyntaxKind.AnyKeyword) anys.add(declaration.name.text)
      const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
      if (symbol) reach(symbol)
      ts.forEachChild(node, visit)
    }
    visit(declaration)
    texts.push(`${declaration.name.text}\0${print(declaration)}`)
  }

  const declarations = texts.sort().map((text) => text.split('\0')[1])
  const style = { ...(await resolveConfig(import.meta.url)), filepath: 'report.d.ts' }
  return { text: await format([...lists, ...declarations].join('\n\n'), style), anys: [...anys] }
}

function isTopLevel(node) {
  if (ts.isVariableDeclaration(node)) return true
  return !!node.parent && (ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent))
}

/** Without what says where it lives, so that moving a file changes nothing. */
function print(declaration) {
  const text = printer
    .printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile())
    .replace(/^(export )?(default )?(declare )?/, '')
    .replace(/import\("\.[^"]*"\)\./g, '')
  return ts.isVariableDeclaration(declaration) ? `const ${text}` : text
}
