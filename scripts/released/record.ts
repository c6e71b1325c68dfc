// Adds a release's fixtures, which every later version is held to. It never writes over one.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { sampleBackup } from "./backup.ts";
import { fixtureName, formatJson, PROMISES, RELEASED_DIR } from "./promises.ts";

async function record(packageDir: string, _flags: object, command: Command): Promise<void> {
  const { version } = JSON.parse(readFileSync(join(packageDir, "package.json"), "utf8"));
  const pathOf = (file: string): string => join(RELEASED_DIR, fixtureName(version, file));
  const made = new Map<string, string | Buffer>();
  for (const { file, describe } of Object.values(PROMISES)) {
    if (!existsSync(pathOf(file))) made.set(pathOf(file), await describe(packageDir));
  }
  if (!existsSync(pathOf("backup.gz"))) {
    if (resolve(packageDir) !== resolve()) command.error(`Only a checkout of ${version} can make its backup.`);
    const { backup, query, answer } = await sampleBackup();
    made.set(pathOf("json"), await formatJson(JSON.stringify({ query, answer }))).set(pathOf("backup.gz"), backup);
  }
  if (made.size === 0) command.error(`${version} is recorded already. Raise the version in package.json first.`);
  for (const [path, content] of made) {
    writeFileSync(path, content, { flag: "wx" });
    console.log(`Wrote ${path}.`);
  }
}

await new Command("npm run release --")
  .argument("[folder]", "a built package, to add a kind of fixture that its release lacks", ".")
  .action(record)
  .parseAsync();
