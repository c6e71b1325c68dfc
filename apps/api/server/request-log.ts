import { randomUUID } from "node:crypto";
import type { RequestHandler, Response } from "express";
import type { Logger } from "#libs/runtime/index.ts";
import type { Metrics } from "./metrics.ts";

/** What is learnt about a request on its way, for its line in the log. */
export interface Trace {
  readonly requestId: string;
  userId?: string;
  operation?: string;
}

const OWN_ROUTE =
  /^\/(graphql|healthz|readyz|metrics|api\/auth\/(sign-in\/email|sign-out|get-session)|api\/demo\/(sign-in|accounts))$/;
const QUIET_ROUTES = new Set(["/healthz", "/readyz", "/metrics", "web"]);

export function traceOf(response: Response): Trace {
  return response.locals.trace as Trace;
}

/** Gives each request an id, and logs and times it. Addresses of pages stay out: invitation links hold secrets. */
export function traceRequests(log: Logger, metrics: Metrics): RequestHandler {
  return (request, response, next) => {
    const given = request.get("x-request-id") ?? "";
    const trace: Trace = { requestId: /^[\w.-]{1,64}$/.test(given) ? given : randomUUID() };
    const route = OWN_ROUTE.test(request.path) ? request.path : "web";
    const startMs = performance.now();
    response.locals.trace = trace;
    response.setHeader("x-request-id", trace.requestId);
    response.once("close", () => {
      const ms = performance.now() - startMs;
      const { statusCode: status } = response;
      metrics.requestSeconds.observe({ route, status }, ms / 1000);
      const level = QUIET_ROUTES.has(route) && status < 500 ? "debug" : "info";
      log[level]({ ...trace, method: request.method, route, status, ms: Math.round(ms) }, "request");
    });
    next();
  };
}
