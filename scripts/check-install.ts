// Installs the package outside the checkout, from its tarball and from git, and uses it as a newcomer would.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { Argument, Command } from "commander";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";

const BIN = "node_modules/.bin/slotwright";
// Neither the settings of a real installation nor those of the npm that runs us.
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(DATABASE_URL$|PORT$|SLOTWRIGHT_|npm_config_(local_prefix|loglevel))/.test(name),
  ),
) as NodeJS.ProcessEnv;

const LIBRARY_USER = `
import { solver } from "slotwright";
import { DEFAULT_WEIGHTS } from "slotwright/domain";
import { evaluate } from "slotwright/evaluation";
import { readCaseFolder } from "slotwright/formats";
import { solve } from "slotwright/solver";

const { problem } = await readCaseFolder("case");
const { shifts, evaluation } = await solve(problem, { tau: 5 });
const objective: number = evaluate(problem, shifts, { ...DEFAULT_WEIGHTS, tau: 5 }).objective;
// @ts-expect-error: this would pass if the types had decayed to \`any\`.
const wrong: string = evaluation.objective;
console.log(solver.solve === solve && objective === evaluation.objective && objective);
`;

function run(cwd: string, program: string, args: string | string[], env: object = {}): string {
  return execFileSync(program, typeof args === "string" ? args.split(" ") : args, {
    cwd,
    env: { ...ENV, ...env },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();
}

const SOURCES: Record<string, (folder: string) => string> = {
  tarball: (folder) =>
    `./${run(folder, "npm", `pack --silent ${pathToFileURL(PACKAGE_ROOT)}`)
      .split("\n")
      .at(-1)}`,
  git: () => `git+${pathToFileURL(PACKAGE_ROOT)}`,
};

function checkSolveAndLibrary(folder: string): void {
  run(folder, BIN, "generate case --series 200 --days 2");
  const { objective, lowerBound } = JSON.parse(run(folder, BIN, "solve case --tau 5 --out allocation.csv --json"));
  assert(lowerBound > 0 && lowerBound <= objective, "solve gives a bounded objective");
  assert.equal(readFileSync(join(folder, "allocation.csv"), "utf8").trim().split("\n").length, 201);
  writeFileSync(join(folder, "use.ts"), LIBRARY_USER);
  run(folder, join(PACKAGE_ROOT, "node_modules/.bin/tsc"), [
    ..."use.ts --strict --module nodenext --target es2023 --types node --typeRoots".split(" "),
    join(PACKAGE_ROOT, "node_modules/@types"),
  ]);
  assert.equal(Number(run(folder, process.execPath, "use.js")), objective, "the library agrees with the command");
}

async function addressIn(output: Readable): Promise<string> {
  for await (const line of createInterface(output)) {
    const url = /ready at (\S+)/.exec(line)?.[1];
    if (url) return url;
  }
  throw new Error("`serve --demo` ended before it was ready.");
}

async function fetchText(url: string): Promise<string> {
  const response = await fetch(url);
  assert.equal(response.status, 200, url);
  return response.text();
}

async function checkDemo(folder: string): Promise<void> {
  const env = { ...ENV, SLOTWRIGHT_LOG_LEVEL: "warn" };
  const server = spawn(BIN, ["serve", "--demo", "--port", "0"], {
    cwd: folder,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exit = once(server, "exit");
  try {
    const url = await addressIn(server.stdout);
    const script = /src="(\/_next\/[^"]+)"/.exec(await fetchText(url))?.[1];
    assert(script && (await fetchText(url + script)), "the page's script is served");
    await fetchText(`${url}/graphiql/page.js`);
    assert(JSON.parse(await fetchText(`${url}/api/demo/accounts`)).length > 1, "the demo has accounts");
    const key = { SLOTWRIGHT_API_KEY: run(folder, BIN, "admin key") };
    const { periodId } = JSON.parse(run(folder, BIN, `import case --server ${url} --json`, key));
    const { version } = JSON.parse(run(folder, BIN, `solve --server ${url} --period ${periodId} --tau 5 --json`, key));
    assert.equal(version, 1, "the worker stores a version");
  } finally {
    server.kill("SIGTERM");
    await exit;
  }
  assert.equal(server.exitCode, 0, "SIGTERM stops it cleanly");
}

async function check(sources: string[]): Promise<void> {
  for (const source of sources.length > 0 ? sources : Object.keys(SOURCES)) {
    const folder = mkdtempSync(join(tmpdir(), "slotwright-install-"));
    try {
      writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
      run(folder, "npm", `install --prefer-offline --no-audit --no-fund --loglevel=error ${SOURCES[source](folder)}`);
      checkSolveAndLibrary(folder);
      await checkDemo(folder);
      console.log(`From ${source}: solve, the typed library and serve --demo work.`);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}

await new Command("npm run check:install --")
  .addArgument(
    new Argument("[sources...]", "git installs the last commit (default: both)").choices(Object.keys(SOURCES)),
  )
  .action(check)
  .parseAsync();
