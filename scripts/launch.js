// What the npm scripts run: each task first does whatever set-up the checkout lacks, and nothing that it has.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { prepare } from "./setup/prepare.js";
import { bundle, declarations, generate, install, ROOT, web } from "./setup/steps.js";

/** In this process, so that signals reach the command itself. */
async function runCli(/** @type {string[]} */ args) {
  process.env.SLOTWRIGHT_DATA_DIR ||= join(ROOT, ".slotwright");
  // npm moves to the package's folder, but paths are meant from where the command was typed.
  if (process.env.npm_package_json === join(ROOT, "package.json")) process.chdir(process.env.INIT_CWD ?? ROOT);
  process.argv.splice(2, Infinity, ...args);
  await import(pathToFileURL(join(ROOT, "dist/cli.js")).href);
}

function runNode(/** @type {string[]} */ args) {
  const env = { ...process.env, SLOTWRIGHT_BUNDLE_IS_CURRENT: "1" };
  process.exitCode = spawnSync(process.execPath, args, { cwd: ROOT, env, stdio: "inherit" }).status ?? 1;
}

const SERVER = [install, generate, bundle];

/** @type {Record<string, (args: string[]) => Promise<void>>} */
const TASKS = {
  install: () => prepare([install]),
  library: () => prepare([...SERVER, declarations]),
  build: () => prepare([...SERVER, declarations, web]),
  start: (args) => TASKS.slotwright(["serve", "--demo", ...args]),
  async slotwright(args) {
    const servesPages = args[0] === "serve" && !args.some((arg) => ["--no-web", "--dev", "--help", "-h"].includes(arg));
    await prepare(servesPages ? [...SERVER, web] : SERVER);
    await runCli(args);
  },
  async test(args) {
    await prepare([...SERVER, web]);
    runNode(["node_modules/jest/bin/jest.js", ...args]);
  },
  async bench(args) {
    await prepare(SERVER);
    runNode(["--import", "tsx", "bench/main.ts", ...args]);
  },
};

const [task, ...args] = process.argv.slice(2);
await TASKS[task](args).catch((error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
});
