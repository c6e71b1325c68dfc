import { createRequire } from "node:module";
import type { DestinationStream, Level, Logger as PinoLogger } from "pino";

export type Logger = PinoLogger;

/** Drivers hang connection settings and row values on their errors, so only these fields are logged. */
function describeError(error: unknown): object {
  if (typeof error !== "object" || error === null) return { message: String(error) };
  const { name, message, code, stack } = error as NodeJS.ErrnoException;
  return { type: name, message, code, stack };
}

/** One JSON object per line, on standard error unless told otherwise. Log a failure as `{ err }`. */
export function createLogger(level: Logger["level"], destination: DestinationStream = process.stderr): Logger {
  // Loaded on demand: most commands and threads never log, and should start quickly.
  const { pino } = createRequire(import.meta.url)("pino") as typeof import("pino");
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
      redact: ["password", "key", "token", "*.password", "*.key", "*.token", "*.authorization", "*.cookie"],
    },
    destination,
  );
}

/** Logs a line that another thread's logger wrote. */
export function relayLogLine(log: Logger, line: string): void {
  const { level, msg, time, pid, hostname, err, ...fields } = JSON.parse(line);
  log[level as Level]({ ...fields, err: err && { ...err, name: err.type } }, msg);
}
