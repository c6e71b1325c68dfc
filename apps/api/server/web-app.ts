import { existsSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { join } from "node:path";
import type { Duplex } from "node:stream";
import { OperatorError, PACKAGE_ROOT } from "#libs/runtime/index.ts";

export type WebMode = "built" | "dev" | "off";

interface WebApp {
  handle(request: IncomingMessage, response: ServerResponse): Promise<void>;
  /** False if the app has no use for this socket. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean;
  close(): Promise<void>;
}

const WEB_DIR = join(PACKAGE_ROOT, "apps", "web");

export async function startWebApp(dev: boolean): Promise<WebApp> {
  if (!dev && !existsSync(join(WEB_DIR, process.env.SLOTWRIGHT_WEB_DIST_DIR ?? ".next", "BUILD_ID"))) {
    throw new OperatorError("The web app is not built: run `npm run build`, or serve with --no-web.");
  }
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  const { default: next } = await import("next");
  // Next takes over every upgrade of the server it is given, so it gets one that never listens.
  const upgrades = createServer();
  const app = next({ dev, dir: WEB_DIR, httpServer: upgrades, quiet: !dev });
  await app.prepare();
  const handle = app.getRequestHandler();
  return {
    async handle(request, response) {
      // Pages are only read. Next would parse any other body, in search of a server action.
      if (dev || request.method === "GET" || request.method === "HEAD") return handle(request, response);
      response.writeHead(405, { allow: "GET, HEAD" }).end();
    },
    upgrade: (request, socket, head) => dev && upgrades.emit("upgrade", request, socket, head),
    close: () => app.close(),
  };
}
