import { once } from "node:events";
import type { IncomingMessage, Server } from "node:http";
import type { Duplex } from "node:stream";
import express, { type RequestHandler } from "express";
import type { OpenServices } from "#libs/coordination/platform/services/index.ts";
import { loadPublicationsAhead } from "#libs/coordination/publication/index.ts";
import type { Settings } from "#libs/runtime/index.ts";
import { graphiqlRoutes } from "../graphiql/routes.ts";
import { buildSchema } from "../schema.ts";
import { authRoutes } from "./auth-routes.ts";
import { handleErrors, sendFailure } from "./errors.ts";
import { startGraphqlHttp } from "./graphql-http.ts";
import { startGraphqlSockets } from "./graphql-sockets.ts";
import { healthRoutes } from "./health-routes.ts";
import { serveApp } from "./http-server.ts";
import { createMetrics } from "./metrics.ts";
import { isOwnOrigin } from "./origins.ts";
import { traceRequests } from "./request-log.ts";
import { securityHeaders } from "./security-headers.ts";
import { startThreads } from "./threads/index.ts";
import { startWebApp, type WebMode } from "./web-app.ts";

export type { WebMode };

interface ApiOptions extends Pick<Settings, "trustedProxies" | "metricsToken" | "drainSeconds"> {
  readonly web: WebMode;
}

export interface Api {
  /** Takes no more requests, and lets those under way finish. */
  stop(): Promise<void>;
}

function refuseForeignOrigins(publicUrl: string): RequestHandler {
  return (request, response, next) => {
    if (isOwnOrigin(request, publicUrl)) return next();
    const message =
      "Pages of another site may not call this server. If this is its own address, set SLOTWRIGHT_PUBLIC_URL.";
    sendFailure(response, { status: 403, code: "FOREIGN_ORIGIN", message });
  };
}

const notFound: RequestHandler = (_request, response) =>
  sendFailure(response, { status: 404, code: "NOT_FOUND", message: "There is nothing at this address." });

async function drain(http: Server, drainSeconds: number): Promise<void> {
  const closed = once(http.close(), "close");
  // A kept-alive connection becomes idle only once its answer is out.
  const sweep = setInterval(() => http.closeIdleConnections(), 20);
  await Promise.race([closed, once(AbortSignal.timeout(drainSeconds * 1000), "abort")]);
  clearInterval(sweep);
  http.closeAllConnections();
}

/** Serves GraphQL, sign-in, health and the web app on a server that already listens. */
export async function startApi(http: Server, services: OpenServices, options: ApiOptions): Promise<Api> {
  const { db, log, publicUrl } = services;
  const schema = buildSchema();
  const metrics = createMetrics(db);
  const web = options.web === "off" ? null : await startWebApp(options.web === "dev");
  const threads = startThreads(services, schema, metrics);
  const graphql = await startGraphqlHttp(services, schema, metrics, threads);
  const sockets = startGraphqlSockets(services, schema, metrics, threads);
  const loadingAhead = loadPublicationsAhead(services);

  const app = express().set("trust proxy", options.trustedProxies).disable("etag");
  app.use(traceRequests(log, metrics), securityHeaders({ publicUrl, dev: options.web === "dev" }));
  app.use(["/graphql", "/api"], refuseForeignOrigins(publicUrl));
  // Nearly every call ends here, so it passes no other route.
  app.post("/graphql", graphql.handlers);
  app.use(healthRoutes(services, metrics, options.metricsToken), graphiqlRoutes());
  app.all("/graphql", graphql.handlers);
  app.use("/api", authRoutes(services), notFound);
  // Naming the path makes Express refuse one that cannot be decoded, which Next would take for a fault of its own.
  app.all("/{*path}", web ? (request, response) => web.handle(request, response) : notFound);
  app.use(handleErrors(log));

  serveApp(http, app);
  http.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    socket.on("error", () => socket.destroy());
    if (!isOwnOrigin(request, publicUrl)) socket.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
    else if (request.url?.split("?")[0] === "/graphql") sockets.upgrade(request, socket, head);
    else if (!web?.upgrade(request, socket, head)) socket.destroy();
  });

  return {
    async stop() {
      sockets.close();
      await drain(http, options.drainSeconds);
      await Promise.all([graphql.stop(), threads.stop(), loadingAhead.stop(), web?.close()]);
    },
  };
}
