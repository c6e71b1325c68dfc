// Plain JavaScript with no dependencies, since it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";

/** @typedef {{ title: string, isDone(): boolean, run(): void }} Step */

export const ROOT = join(import.meta.dirname, "..", "..");
const NOT_SOURCE = /^(\.next.*|generated|testing|node_modules|next-env\.d\.ts|.*\.test\.ts|.*\.tsbuildinfo)$/;

/** Output goes to standard error, which leaves standard output to the command that was asked for. */
function shell(/** @type {string} */ command) {
  const PATH = join(ROOT, "node_modules", ".bin") + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1" };
  const { status } = spawnSync(command, { shell: true, cwd: ROOT, env, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`\`${command}\` failed.`);
}

/** @returns {string[]} */
function sourcesBelow(/** @type {string} */ folder) {
  return readdirSync(join(ROOT, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => (entry.isDirectory() ? sourcesBelow(`${folder}/${entry.name}`) : `${folder}/${entry.name}`));
}

function fingerprint(/** @type {RegExp} */ inputs) {
  const files = ["apps", "libs", "prisma", "scripts"].flatMap(sourcesBelow).filter((file) => inputs.test(file));
  const hash = createHash("sha256");
  for (const file of ["package-lock.json", "codegen.ts", ...files.sort()])
    hash.update(file).update(readFileSync(join(ROOT, file)));
  return hash.digest("hex");
}

/**
 * A step that leaves its inputs' fingerprint in its output folder, and is done while that still holds.
 * @param {{ title: string, inputs: RegExp, output: string, command: string }} recipe
 * @returns {Step}
 */
function stamped({ title, inputs, output, command }) {
  const stamp = join(ROOT, output, ".inputs");
  return {
    title,
    isDone: () => existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint(inputs),
    run() {
      const before = fingerprint(inputs);
      rmSync(stamp, { force: true });
      shell(command);
      writeFileSync(stamp, before);
    },
  };
}

function readJson(/** @type {string} */ file) {
  return existsSync(join(ROOT, file)) ? JSON.parse(readFileSync(join(ROOT, file), "utf8")) : null;
}

/** @type {Step} */
export const install = {
  title: "Installing dependencies",
  isDone() {
    const { dependencies, devDependencies } = readJson("package.json");
    // npm writes this list last, so an install that was cut short has none.
    const installed = readJson("node_modules/.package-lock.json")?.packages ?? {};
    const wanted = Object.entries({ ...dependencies, ...devDependencies });
    return wanted.every(([name, version]) => installed[`node_modules/${name}`]?.version === version);
  },
  // The other flags undo what an outer `npm install -g`, `npm pack --dry-run` or NODE_ENV=production would pass down.
  run: () =>
    shell("npm ci --ignore-scripts --include=dev --global=false --dry-run=false --json=false --loglevel=error"),
};

export const generate = stamped({
  title: "Generating the database client and the API's types",
  inputs: /^(prisma\/schema\.prisma|apps\/api\/.*(\.graphql|models\.ts)|scripts\/sdl\.ts)$/,
  output: "libs/db/generated",
  command: "prisma generate --no-hints && npm run -s generate:api",
});

export const bundle = stamped({
  title: "Bundling the server and the command line",
  inputs: /^(libs\/|apps\/(?!web\/)|prisma\/schema\.prisma|scripts\/bundle\.ts)/,
  output: "dist",
  command: "node --import tsx scripts/bundle.ts",
});

export const declarations = stamped({
  title: "Writing the library's types",
  inputs: /^(libs\/|scripts\/declarations\.ts)/,
  output: "dist/types",
  command: "node --import tsx scripts/declarations.ts",
});

export const web = stamped({
  title: "Building the web app",
  inputs: /^(apps\/web\/|libs\/domain\/|apps\/api\/.*\.graphql$)/,
  output: join("apps/web", process.env.SLOTWRIGHT_WEB_DIST_DIR ?? ".next"),
  command: "npm run -s generate:web && next build apps/web",
});
