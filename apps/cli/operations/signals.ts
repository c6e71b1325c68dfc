import type { Logger } from "#libs/runtime/index.ts";
import type { Running } from "./teardown.ts";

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
  const running = await start();
  log.info({ signal: await signalled }, "stopping");
  await running.stop();
  log.info("stopped");
  // Next leaves timers behind.
  process.exit(0);
}
