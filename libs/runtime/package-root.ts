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

/** Whether threads start from dist/. Tests and benchmarks that have just built it say so, since it starts faster. */
export const USES_BUNDLE: boolean = import.meta.url.endsWith(".js") || process.env.SLOTWRIGHT_BUNDLE_IS_CURRENT === "1";
