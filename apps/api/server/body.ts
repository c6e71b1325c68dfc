import { json, type RequestHandler } from "express";
import { type Failure, sendFailure } from "./errors.ts";

/** Parses a JSON body of at most `maximum` bytes. */
export function readJson(maximum: number): RequestHandler {
  const parse = json({ limit: maximum });
  const message = `The request is larger than ${maximum} bytes.`;
  const tooLarge: Failure = { status: 413, code: "LIMIT_EXCEEDED", message, details: { limit: "bodyBytes", maximum } };
  return (request, response, next) => {
    // Express would answer only once all of the body had come.
    if (Number(request.headers["content-length"]) > maximum) return sendFailure(response, tooLarge);
    parse(request, response, (error) =>
      error?.type === "entity.too.large" ? sendFailure(response, tooLarge) : next(error),
    );
  };
}
