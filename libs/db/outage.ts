const OUTAGE_CODE = /^(ECONN(REFUSED|RESET)|EPIPE|ETIMEDOUT|08\w{3}|57P0[123]|53300|P10(01|02|08|17)|P20(24|37))$/;
const OUTAGE_MESSAGE =
  /Connection terminated|connection error and is not queryable|timeout exceeded when trying to connect|Unable to start a transaction|Can't reach database|closed the connection|the database system is|terminating connection/i;

/** Whether the database was away or overloaded, so that trying again later can succeed. */
export function isOutage(error: unknown): boolean {
  if (typeof error !== "object" || error === null) return false;
  const { code, message, cause } = error as { code?: unknown; message?: unknown; cause?: unknown };
  return OUTAGE_CODE.test(String(code)) || OUTAGE_MESSAGE.test(String(message)) || isOutage(cause);
}
