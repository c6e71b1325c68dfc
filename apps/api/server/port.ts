import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { OperatorError } from "#libs/runtime/index.ts";
import { createHttpServer } from "./http-server.ts";

interface BoundPort {
  readonly http: Server;
  /** Where a browser on this machine finds it. */
  readonly url: string;
}

const REASONS: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use. Stop what holds it, or choose another with --port",
  EACCES: "this user may not use that port. Choose another with --port",
  EADDRNOTAVAIL: "this machine has no such address. Check --host",
  ENOTFOUND: "this machine has no such name. Check --host",
};
// Longer than a proxy's usual minute, so that it never reuses a connection just as we close it.
const KEEP_ALIVE_MS = 65_000;

/** Takes the port before the slow parts of a start, so that a busy one is reported at once. It answers 503 for now. */
export async function bindPort(host: string, port: number): Promise<BoundPort> {
  const http = createHttpServer(KEEP_ALIVE_MS, (_request, response) => {
    response.writeHead(503, { "content-type": "application/json", "retry-after": "1", refresh: "2" });
    response.end(JSON.stringify({ status: "starting" }));
  });
  await once(http.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new OperatorError(`Cannot listen on ${host}:${port}: ${REASONS[error.code ?? ""] ?? error.message}.`);
  });
  const name = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host.includes(":") ? `[${host}]` : host;
  return { http, url: new URL(`http://${name}:${(http.address() as AddressInfo).port}`).origin };
}
