import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker, type WorkerOptions } from "node:worker_threads";
import { PACKAGE_ROOT, RUNS_FROM_SOURCE } from "./package-root.ts";

/** Starts a thread from its path below the package root. The build bundles every `*.thread.ts` into dist/. */
export function startThread(entry: `${string}.thread.ts`, options: WorkerOptions = {}): Worker {
  if (!RUNS_FROM_SOURCE) return new Worker(join(PACKAGE_ROOT, "dist", basename(entry).replace(/ts$/, "js")), options);
  // Node 20 does not hand a loader on to its threads, so each registers its own.
  const loader = JSON.stringify(createRequire(import.meta.url).resolve("tsx/esm/api"));
  const source = JSON.stringify(pathToFileURL(join(PACKAGE_ROOT, entry)).href);
  return new Worker(`require(${loader}).register(); import(${source});`, { ...options, eval: true, execArgv: [] });
}
