import type { ErrorRequestHandler, Response } from "express";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { isOutage } from "#libs/db/index.ts";
import type { Logger } from "#libs/runtime/index.ts";
import { traceOf } from "./request-log.ts";

export interface Failure {
  readonly status: number;
  readonly code: string;
  readonly message: string;
  readonly details?: Readonly<Record<string, unknown>>;
}

export const BAD_KEY: Failure = {
  status: 401,
  code: "UNAUTHENTICATED",
  message: "This API key is not valid. It may have been revoked.",
};

/** Prisma spends a parameter on each value of a list, and a statement has 32,767. */
const TOO_MANY_PARAMETERS = "P2029";

/** Logs a bug or an outage, and returns what a client may know of it. */
function conceal(err: unknown, log: Logger, requestId: string): Failure {
  const details = { requestId };
  if (isOutage(err)) {
    log.warn({ requestId, reason: (err as Error).message }, "the database is unavailable");
    return { status: 503, code: "UNAVAILABLE", message: "The database is unavailable. Try again shortly.", details };
  }
  if ((err as NodeJS.ErrnoException | null)?.code === TOO_MANY_PARAMETERS) {
    log.warn({ requestId, err }, "a request's lists were too long");
    const message = "The lists in this request hold too many values. Send at most 30,000.";
    return { status: 400, code: "LIMIT_EXCEEDED", message, details };
  }
  log.error({ requestId, err }, "request failed");
  const message = `Something went wrong on the server. Its log has the details under ${requestId}.`;
  return { status: 500, code: "INTERNAL_SERVER_ERROR", message, details };
}

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}

/** Only errors that were written for clients reach them. Anything else may hold SQL, a path or another's data. */
export function publicError(error: unknown, log: Logger, requestId: string): GraphQLFormattedError {
  const cause = rootCause(error);
  const located = error instanceof GraphQLError ? error.toJSON() : null;
  // An error with a location but no path is about the request's own text or variables.
  if (located && (cause instanceof GraphQLError || (located.locations && !located.path))) return located;
  const { message, code, details } = conceal(cause, log, requestId);
  return { message, locations: located?.locations, path: located?.path, extensions: { code, ...details } };
}

/** In GraphQL's shape on /graphql, and as `{ code, message }` elsewhere. */
export function sendFailure(response: Response, { status, code, message, details }: Failure): void {
  const isGraphql = response.req.originalUrl.startsWith("/graphql");
  response
    .status(status)
    .json(isGraphql ? { errors: [{ message, extensions: { code, ...details } }] } : { code, message, ...details });
}

/** Express marks what is the request's own fault with a numeric status. Other libraries put words there. */
function clientFailure(error: { status?: unknown; type?: string }): Failure | null {
  if (typeof error.status !== "number" || error.status < 400 || error.status >= 500) return null;
  const message = error.type === "entity.parse.failed" ? "The body is not valid JSON." : "The request cannot be read.";
  return { status: error.status, code: "BAD_REQUEST", message };
}

export function handleErrors(log: Logger): ErrorRequestHandler {
  return (error, _request, response, _next) => {
    const failure = clientFailure(error) ?? conceal(error, log, traceOf(response).requestId);
    if (response.headersSent) response.destroy();
    else sendFailure(response, failure);
  };
}
