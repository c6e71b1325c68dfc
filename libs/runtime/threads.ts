import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker, type WorkerOptions } from "node:worker_threads";
import { PACKAGE_ROOT, USES_BUNDLE } from "./package-root.ts";

/** Starts a thread from its path below the package root. The build bundles every `*.thread.ts` into dist/. */
export function startThread(entry: `${string}.thread.ts`, options: WorkerOptions = {}): Worker {
  const own = { ...options, execArgv: [] };
  if (USES_BUNDLE) return new Worker(join(PACKAGE_ROOT, "dist", basename(entry).replace(/ts$/, "js")), own);
  // Node 20 does not hand a loader on to its threads, so each registers its own. Only tsx's ES module can.
  const loader = createRequire(import.meta.url)
    .resolve("tsx/esm/api")
    .replace(/cjs$/, "mjs");
  const [loaderUrl, sourceUrl] = [loader, join(PACKAGE_ROOT, entry)].map((file) => JSON.stringify(pathToFileURL(file)));
  return new Worker(`import(${loaderUrl}).then((tsx) => (tsx.register(), import(${sourceUrl})));`, {
    ...own,
    eval: true,
  });
}

/** Starts a thread for its one message. */
export function askThread<Answer>(entry: `${string}.thread.ts`, input: unknown): Promise<Answer> {
  return new Promise((resolve, reject) => {
    startThread(entry, { workerData: input })
      .once("message", resolve)
      .once("error", reject)
      .once("exit", () => reject(new Error(`${entry} ended without an answer.`)))
      // A stopping server need not wait for an answer that nobody will read.
      .unref();
  });
}
