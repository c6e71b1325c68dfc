// Express changes the prototype of each request and response, after which V8 runs all of Node's HTTP code slowly. A
// server whose own classes have that prototype already is spared this.
import { createServer, IncomingMessage, type RequestListener, type Server, ServerResponse } from "node:http";
import type { Express } from "express";

const prototypes = new WeakMap<Server, Record<"request" | "response", object>>();

/** `listener` answers until `serveApp` is called. */
export function createHttpServer(keepAliveMs: number, listener: RequestListener): Server {
  class Request extends IncomingMessage {}
  class Response<Of extends IncomingMessage> extends ServerResponse<Of> {}
  const options = { IncomingMessage: Request, ServerResponse: Response, keepAliveTimeout: keepAliveMs };
  const http = createServer(options, listener);
  prototypes.set(http, { request: Request.prototype, response: Response.prototype });
  return http;
}

export function serveApp(http: Server, app: Express): void {
  for (const [name, own] of Object.entries(prototypes.get(http) ?? {})) {
    app[name as "request" | "response"] = Object.setPrototypeOf(own, app[name as "request" | "response"]);
  }
  http.removeAllListeners("request").on("request", app);
}
