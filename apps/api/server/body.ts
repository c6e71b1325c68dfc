import type { IncomingMessage } from "node:http";
import { json, type Request, type RequestHandler } from "express";
import { type Failure, sendFailure } from "./errors.ts";

class LeftUnparsed extends Error {}

const rawBodies = new WeakMap<IncomingMessage, Uint8Array>();

/** The bytes that `readJson` read, unpacked. */
export function rawBodyOf(request: IncomingMessage): Uint8Array {
  return rawBodies.get(request) ?? new Uint8Array();
}

/** Reads a JSON body of at most `maximum` bytes, and parses it unless it has more than `maxParsedBytes`. */
export function readJson(maximum: number, maxParsedBytes = maximum): RequestHandler {
  function verify(request: IncomingMessage, _response: unknown, bytes: Buffer): void {
    rawBodies.set(request, bytes);
    if (bytes.length > maxParsedBytes) throw new LeftUnparsed();
  }
  const parse = json({ limit: maximum, verify });
  const message = `The request is larger than ${maximum} bytes.`;
  const tooLarge: Failure = { status: 413, code: "LIMIT_EXCEEDED", message, details: { limit: "bodyBytes", maximum } };
  return (request, response, next) => {
    // Express would answer only once all of the body had come.
    if (Number(request.headers["content-length"]) > maximum) return sendFailure(response, tooLarge);
    parse(request, response, (error) => {
      if (error?.type === "entity.too.large") sendFailure(response, tooLarge);
      else next(error instanceof LeftUnparsed ? undefined : error);
    });
  };
}

export function operationOf(request: Request): { query?: unknown; variables?: unknown } {
  if (request.method !== "GET") return request.body ?? {};
  try {
    return { query: request.query.query, variables: JSON.parse(String(request.query.variables ?? "{}")) };
  } catch {
    return { query: request.query.query };
  }
}
