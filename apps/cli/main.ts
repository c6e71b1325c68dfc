#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";

// Each module exports `register(program)` and imports its heavy code inside its action, so that start-up is quick.
const commands: { register(program: Command): void }[] = await Promise.all([
  import("./commands/solve.ts"),
  import("./commands/check.ts"),
  import("./commands/sweep.ts"),
  import("./commands/generate.ts"),
  import("./commands/scenarios.ts"),
  import("./commands/replay.ts"),
  import("./commands/import.ts"),
  import("./commands/export.ts"),
  import("./commands/serve.ts"),
  import("./commands/worker.ts"),
  import("./commands/admin.ts"),
  import("./commands/backup.ts"),
  import("./commands/expand.ts"),
]);

const { version, description } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
const program = new Command("slotwright")
  .description(description)
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see how the command is used.");
for (const command of commands) command.register(program);

// A reader such as `head` may close the pipe once it has seen enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
