import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(folder: string): string {
  if (existsSync(join(folder, "package.json"))) return folder;
  if (dirname(folder) === folder) throw new Error("Slotwright cannot find its own package.json.");
  return findRoot(dirname(folder));
}

/** The folder of Slotwright's package.json, in a checkout and in an installed package alike. */
export const PACKAGE_ROOT: string = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A checkout runs the TypeScript sources; an installed package runs the bundle in dist/. */
export const RUNS_FROM_SOURCE: boolean = import.meta.url.endsWith(".ts");
