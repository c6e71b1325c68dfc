import type { Logger } from "#libs/runtime/index.ts";
import type { Running } from "./teardown.ts";

/**
 * After an exception that nothing caught, a transaction or a lock may be left half-way. Next would log it and go on, so
 * this ends the process, for its supervisor to start again.
 */
function exitOnCrash(log: Logger): void {
  process.on("uncaughtException", (err) => {
    log.fatal({ err }, "an exception was not caught");
    process.exit(1);
  });
}

/**
 * Runs until SIGTERM, Ctrl-C or a closed terminal, and then drains. Repeats are ignored: npm passes on a Ctrl-C that
 * the terminal has already delivered, and a drain has its own time limit.
 */
export async function runUntilSignalled(log: Logger, start: () => Promise<Running>): Promise<never> {
  const signalled = new Promise<string>((resolve) => {
    for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => resolve(signal));
  });
  // A log that nobody reads any more is no reason to skip the drain.
  process.stderr.on("error", () => {});
  exitOnCrash(log);
  const running = await start();
  log.info({ signal: await signalled }, "stopping");
  await running.stop();
  log.info("stopped");
  // Next leaves timers behind.
  process.exit(0);
}
