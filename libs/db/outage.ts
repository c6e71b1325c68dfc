const OUTAGE_CODES = [
  // The host's name does not resolve, as when its container is stopped.
  /^(ENOTFOUND|EAI_AGAIN|EAI_FAIL)$/,
  // The host cannot be reached, or drops the connection.
  /^(ECONN(REFUSED|RESET|ABORTED)|E(HOST|NET)(UNREACH|DOWN)|EADDRNOTAVAIL|EPIPE|ETIMEDOUT)$/,
  // PostgreSQL: a broken connection, shutting down or starting, full, or a standby during a failover.
  /^(08\w{3}|57P0[123]|53300|25006)$/,
  // Prisma's words for the same.
  /^(P10(01|02|08|17)|P20(24|37))$/,
];
const OUTAGE_MESSAGE =
  /Connection terminated|connection error and is not queryable|timeout exceeded when trying to connect|Unable to start a transaction|Can't reach database|closed the connection|the database system is|terminating connection|in a read-only transaction/i;

/** Whether the database was away or overloaded, so that trying again later can succeed. */
export function isOutage(error: unknown): boolean {
  if (typeof error !== "object" || error === null) return false;
  const { code, message, cause, syscall } = error as NodeJS.ErrnoException;
  // A stopped server takes its Unix socket away.
  if (code === "ENOENT") return syscall === "connect" || /\bconnect ENOENT\b/.test(message);
  return OUTAGE_CODES.some((codes) => codes.test(String(code))) || OUTAGE_MESSAGE.test(message) || isOutage(cause);
}
