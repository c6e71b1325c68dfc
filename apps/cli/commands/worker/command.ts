import type { Command } from "commander";
import { createLogger, readSettings, type SettingFlags } from "#libs/runtime/index.ts";
import { dataDirOption, hostOption } from "../../flags/common.ts";
import { runUntilSignalled } from "../../operations/signals.ts";

async function work(flags: SettingFlags): Promise<void> {
  // PORT is the API's, and the two often share an environment.
  const settings = readSettings(flags, { ...process.env, PORT: undefined });
  const log = createLogger(settings.logLevel);
  await runUntilSignalled(log, async () => {
    const { startLoneWorker } = await import("./lone-worker.ts");
    const worker = await startLoneWorker(settings, log);
    console.log(`The worker is ready${worker.url ? `, with its health and metrics at ${worker.url}` : ""}`);
    return worker;
  });
}

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("solve queued runs, one at a time; start any number on one database")
    .option("--port <number>", "answer /healthz, /readyz and /metrics on this port (default: none)")
    .addOption(hostOption())
    .addOption(dataDirOption())
    .action(work);
}
