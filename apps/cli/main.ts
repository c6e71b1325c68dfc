#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { zoneRulesVersion } from "#libs/formats/zones/rules.ts";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";
import { addAdmin } from "./commands/admin/command.ts";
import { addBackup } from "./commands/backup/command.ts";
import { addCheck } from "./commands/check/command.ts";
import { addExpand } from "./commands/expand/command.ts";
import { addExport } from "./commands/export/command.ts";
import { addFlown } from "./commands/flown/command.ts";
import { addGenerate } from "./commands/generate/command.ts";
import { addHistorics } from "./commands/historics/command.ts";
import { addImport } from "./commands/import/command.ts";
import { addReplay } from "./commands/replay/command.ts";
import { addScenarios } from "./commands/scenarios/command.ts";
import { addServe } from "./commands/serve/command.ts";
import { addSolve } from "./commands/solve/command.ts";
import { addSweep } from "./commands/sweep/command.ts";
import { addWorker } from "./commands/worker/command.ts";

// In the order of the help. A command.ts declares flags, and imports the work beside it only when it runs,
// so that start-up is quick.
const COMMANDS = [
  addSolve,
  addCheck,
  addSweep,
  addGenerate,
  addScenarios,
  addReplay,
  addImport,
  addExport,
  addFlown,
  addHistorics,
  addServe,
  addWorker,
  addAdmin,
  addBackup,
  addExpand,
];

const { version, description } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
const program = new Command("slotwright")
  .description(description)
  .version(version)
  .option("--zone-rules", "output the release of the time zone database in use")
  .on("option:zone-rules", () => {
    console.log(zoneRulesVersion());
    process.exit(0);
  })
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see how the command is used.");
for (const addCommand of COMMANDS) addCommand(program);

// A reader such as `head` may close the pipe once it has seen enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
