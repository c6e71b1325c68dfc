// Writes the library's types into dist/types.
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const OUT_DIR = resolve("dist/types");

/** The sources do not ship, so neither `#libs/` nor a `.ts` ending would lead anywhere. */
function withShippedPaths(text: string, file: string): string {
  const toRoot = relative(dirname(file), OUT_DIR).replaceAll("\\", "/") || ".";
  return text.replaceAll('"#libs/', `"${toRoot}/`).replaceAll(/("\.[^"\n]*)\.ts"/g, '$1.js"');
}

const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const program = ts.createProgram(["libs/index.ts"], {
  ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ".").options,
  noEmit: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: resolve("libs"),
  outDir: OUT_DIR,
});
const { diagnostics } = program.emit(undefined, (file, text) => ts.sys.writeFile(file, withShippedPaths(text, file)));
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
