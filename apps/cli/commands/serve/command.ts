import type { Command } from "commander";
import { createLogger, readSettings, type SettingFlags } from "#libs/runtime/index.ts";
import { dataDirOption, hostOption } from "../../flags/common.ts";
import type { Parts } from "../../operations/instance.ts";
import { runUntilSignalled } from "../../operations/signals.ts";
import { startInOrder } from "../../operations/teardown.ts";

interface ServeFlags extends SettingFlags {
  readonly demo?: boolean;
  readonly dev?: boolean;
  readonly web: boolean;
  readonly worker: boolean;
}

async function serve(flags: ServeFlags): Promise<void> {
  const settings = readSettings(flags);
  const log = createLogger(settings.logLevel);
  const parts: Parts = {
    web: !flags.web ? "off" : flags.dev ? "dev" : "built",
    worker: flags.worker,
    demo: !!flags.demo,
  };
  // graphql-js, Express and React read it as they load, and are much slower without it.
  if (!flags.dev) Object.assign(process.env, { NODE_ENV: "production" });
  await runUntilSignalled(log, async () => {
    const { startInstance } = await import("../../operations/instance.ts");
    const { welcome } = await import("./welcome.ts");
    return startInOrder(async (onStop) => {
      const instance = await startInstance(settings, parts, log);
      onStop(instance.stop);
      console.log(await welcome(instance, parts));
    });
  });
}

export function addServe(program: Command): void {
  program
    .command("serve")
    .description("run the API, the web app and a worker, on the embedded PostgreSQL or DATABASE_URL")
    .option("--port <number>", "the port to listen on; 0 takes any free one (default: 3000)")
    .addOption(hostOption())
    .addOption(dataDirOption())
    .option("--demo", "load a simulated season, and offer one-click sign-in on this machine")
    .option("--no-worker", "leave solving to `slotwright worker`")
    .option("--no-web", "serve only the API")
    .option("--dev", "in a checkout, compile the web app's pages as they change")
    .action(serve);
}
