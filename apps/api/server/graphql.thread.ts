import { createServer } from "node:http";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import express, { type RequestHandler } from "express";
import { openThreadServices } from "#libs/coordination/platform/services/index.ts";
import { createLogger } from "#libs/runtime/index.ts";
import { buildSchema } from "../schema.ts";
import { handleErrors } from "./errors.ts";
import { startGraphqlHttp } from "./graphql-http.ts";
import { type GraphqlThreadInput, type GraphqlThreadMessage, OPERATION_HEADER, portStream } from "./threads/index.ts";

const { logLevel, ...settings } = workerData as GraphqlThreadInput;
const tell = (message: GraphqlThreadMessage): void => parentPort?.postMessage(message);
const log = createLogger(logLevel, { write: (logLine) => tell({ logLine }) });

/** The server's own thread logs the request. */
const shareTrace: RequestHandler = (request, response, next) => {
  response.locals.trace = {
    requestId: request.get("x-request-id"),
    set operation(name: string | undefined) {
      if (name) response.setHeader(OPERATION_HEADER, Buffer.from(name).toString("base64url"));
    },
  };
  next();
};

const graphqlErrors = { inc: ({ code }: { code: string }) => tell({ errorCode: code }) };
const { handlers } = await startGraphqlHttp(await openThreadServices(settings, log), buildSchema(), { graphqlErrors });
const http = createServer(
  express().disable("etag").disable("x-powered-by").use(shareTrace, handlers, handleErrors(log)),
);
parentPort?.on("message", (port: MessagePort) => http.emit("connection", portStream(port)));
