// An ESLint rule. The entries of any one folder, subfolders and loose files alike, must not import each other in a circle.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, relative } from "node:path";
import ts from "typescript";

/** @typedef {Map<string, Map<string, string>>} Graph For each entry, the siblings that it imports, with an example. */

const NOT_SOURCE = /^(\..*|node_modules|dist|generated|next-env\.d\.ts|.*\.test\.tsx?)$/;
/** An editor's ESLint lives on while files change, so the graph is read again after a pause this long. */
const GRAPH_LIFE_MS = 10_000;

/** @returns {string[]} */
function sourcesBelow(/** @type {string} */ root, folder = "") {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => {
      const path = posix.join(folder, entry.name);
      return entry.isDirectory() ? sourcesBelow(root, path) : /\.(tsx?|m?js)$/.test(path) ? [path] : [];
    });
}

/**
 * A file's imports of our own files, of types and dynamic ones too. `from` and `to` are the siblings that each joins.
 * @param {string} file
 * @param {string} text
 */
function importsOf(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    if (!/^[#.]/.test(fileName)) return [];
    const target = fileName.startsWith("#") ? fileName.slice(1) : posix.join(posix.dirname(file), fileName);
    const paths = [file.split("/"), target.split("/")];
    const depth = paths[0].findIndex((name, index) => name !== paths[1][index]) + 1;
    const [from, to] = paths.map((names) => names.slice(0, depth).join("/"));
    return depth > 0 ? [{ from, to, example: `${file} imports ${target}`, pos }] : [];
  });
}

/** @type {{ root: string, expiresMs: number, graph: Graph } | undefined} */
let cached;

function graphOf(/** @type {string} */ root) {
  const graph = cached?.root === root && Date.now() < cached.expiresMs ? cached.graph : readGraph(root);
  cached = { root, expiresMs: Date.now() + GRAPH_LIFE_MS, graph };
  return graph;
}

function readGraph(/** @type {string} */ root) {
  /** @type {Graph} */
  const graph = new Map();
  for (const file of sourcesBelow(root)) {
    for (const { from, to, example } of importsOf(file, readFileSync(join(root, file), "utf8")))
      graph.set(from, (graph.get(from) ?? new Map()).set(to, example));
  }
  return graph;
}

/**
 * The fewest imports that lead from one entry to another, if any do.
 * @param {Graph} graph
 * @param {string} start
 * @param {string} end
 */
function shortestPath(graph, start, end) {
  const paths = new Map([[start, /** @type {string[]} */ ([])]]);
  for (const [entry, path] of paths) {
    for (const [next, example] of graph.get(entry) ?? []) if (!paths.has(next)) paths.set(next, [...path, example]);
  }
  return paths.get(end);
}

/** @type {import("eslint").Rule.RuleModule} */
export const noFolderCycles = {
  meta: { type: "problem", schema: [], messages: { cycle: "{{from}} and {{to}} import each other: {{back}}." } },
  create: (context) => ({
    Program() {
      const { cwd, filename, sourceCode } = context;
      const file = relative(cwd, filename).replaceAll("\\", "/");
      if (file.split("/").some((name) => NOT_SOURCE.test(name))) return;
      for (const { from, to, pos } of importsOf(file, sourceCode.text)) {
        const back = shortestPath(graphOf(cwd), to, from)?.join(", and ");
        if (back)
          context.report({ loc: sourceCode.getLocFromIndex(pos), messageId: "cycle", data: { from, to, back } });
      }
    },
  }),
};
