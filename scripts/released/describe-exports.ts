// Boils a built package's declarations down to one file: what its entries export, and the types that those name.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";

const { factory, SyntaxKind } = ts;
const NOT_KEPT = [SyntaxKind.ExportKeyword, SyntaxKind.DefaultKeyword];

function isPrivate(node: ts.Node): boolean {
  if (!ts.isClassElement(node) || ts.isConstructorDeclaration(node)) return false;
  const isHashed = node.name !== undefined && ts.isPrivateIdentifier(node.name);
  return isHashed || (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;
}

/** Collects the declarations that names lead to, each under a name that no other has. */
class Declarations {
  private readonly names = new Map<ts.Symbol, string>();

  constructor(
    private readonly program: ts.Program,
    private readonly checker = program.getTypeChecker(),
  ) {}

  target(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  nameOf(symbol: ts.Symbol): string {
    if (!this.names.has(symbol)) {
      const taken = new Set(this.names.values());
      let name = symbol.name;
      while (taken.has(name)) name += "_";
      this.names.set(symbol, name);
    }
    return this.names.get(symbol)!;
  }

  print(): string[] {
    const printer = ts.createPrinter({ removeComments: true });
    const lines: string[] = [];
    // Printing one declaration may add others to the map.
    for (const symbol of this.names.keys()) {
      for (const node of symbol.declarations!) {
        const isConstant = ts.isVariableDeclaration(node);
        const text = printer.printNode(ts.EmitHint.Unspecified, this.rewrite(node, isConstant)!, node.getSourceFile());
        lines.push((isConstant ? `declare const ${text};` : text).replace(/\n\s*/g, " "));
      }
    }
    return lines;
  }

  private ownSymbolAt(name: ts.Node): ts.Symbol | undefined {
    const found = this.checker.getSymbolAtLocation(name);
    const symbol = found && this.target(found);
    const node = symbol?.declarations?.[0];
    if (!node || !ts.isSourceFile(ts.isVariableDeclaration(node) ? node.parent.parent.parent : (node.parent ?? node)))
      return;
    const file = node.getSourceFile();
    return ts.isExternalModule(file) && !this.program.isSourceFileFromExternalLibrary(file) ? symbol : undefined;
  }

  /** Private members go, as they make two classes differ. A constant's value goes too: a limit or a version may rise. */
  private rewrite(node: ts.Node, isConstant: boolean): ts.Node | undefined {
    if (NOT_KEPT.includes(node.kind) || isPrivate(node)) return undefined;
    const visit = (child: ts.Node): ts.Node | undefined => this.rewrite(child, isConstant);
    if (ts.isVariableDeclaration(node) && node.initializer) {
      const type = this.checker.getBaseTypeOfLiteralType(this.checker.getTypeAtLocation(node.initializer));
      const typeNode = factory.createTypeReferenceNode(this.checker.typeToString(type));
      return factory.createVariableDeclaration(visit(node.name) as ts.Identifier, undefined, typeNode);
    }
    if (isConstant && ts.isLiteralTypeNode(node) && ts.isNumericLiteral(node.literal))
      return factory.createTypeReferenceNode("number");
    const name = ts.isImportTypeNode(node) ? node.qualifier : ts.isIdentifier(node) ? node : undefined;
    const symbol = name && this.ownSymbolAt(name);
    if (!symbol) return ts.visitEachChild(node, visit, undefined);
    const renamed = factory.createIdentifier(this.nameOf(symbol));
    if (!ts.isImportTypeNode(node)) return renamed;
    const typeArguments = ts.visitNodes(node.typeArguments, visit, ts.isTypeNode);
    return node.isTypeOf
      ? factory.createTypeQueryNode(renamed)
      : factory.createTypeReferenceNode(renamed, typeArguments);
  }
}

/** `Types` and `Values` list each entry's exports. A value counts only if the built JavaScript has it too. */
export async function describeExports(packageDir: string): Promise<string> {
  const manifest = JSON.parse(readFileSync(join(packageDir, "package.json"), "utf8"));
  const entries = Object.entries<{ types?: string; default: string }>(manifest.exports)
    .filter(([, files]) => files.types)
    .map(([path, files]) => ({
      name: JSON.stringify(manifest.name + path.slice(1)),
      types: resolve(packageDir, files.types!),
      code: resolve(packageDir, files.default),
    }));
  const program = ts.createProgram(
    entries.map(({ types }) => types),
    { module: ts.ModuleKind.Preserve, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const declarations = new Declarations(program);
  const moduleOf = (file: string): ts.Symbol => checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
  const lists = { Types: [] as string[], Values: [] as string[] };

  for (const entry of entries) {
    const built = await import(pathToFileURL(entry.code).href);
    const [types, values]: string[][] = [[], []];
    for (const exported of checker.getExportsOfModule(moduleOf(entry.types))) {
      const [{ name }, symbol] = [exported, declarations.target(exported)];
      const inner = entries.find(({ types }) => moduleOf(types) === symbol);
      if (inner) types.push(`${name}: Types[${inner.name}];`);
      else if (symbol.flags & ts.SymbolFlags.Type)
        types.push(`${name}: ${declarations.nameOf(symbol)}${typeArgumentsFor(symbol)};`);
      if (!(name in built) || !(symbol.flags & ts.SymbolFlags.Value)) continue;
      values.push(`${name}: ${inner ? `Values[${inner.name}]` : `typeof ${declarations.nameOf(symbol)}`};`);
    }
    lists.Types.push(`  ${entry.name}: { ${types.join(" ")} };`);
    lists.Values.push(`  ${entry.name}: { ${values.join(" ")} };`);
  }
  const heads = Object.entries(lists).flatMap(([name, lines]) => [`export interface ${name} {`, ...lines, "}"]);
  return [...heads, ...declarations.print(), "export {};\n"].join("\n");
}

function typeArgumentsFor(symbol: ts.Symbol): string {
  const parameters = symbol.declarations!.flatMap((node) =>
    ts.isVariableDeclaration(node) ? [] : ts.getEffectiveTypeParameterDeclarations(node as ts.InterfaceDeclaration),
  );
  const needed = parameters.filter((parameter) => !parameter.default);
  return needed.length > 0 ? `<${needed.map(() => "any").join(", ")}>` : "";
}
