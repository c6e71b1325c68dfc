import { once } from "node:events";
import { type IncomingMessage, request as sendRequest } from "node:http";
import { MessageChannel, type Worker } from "node:worker_threads";
import type { Request, Response } from "express";
import type { OpenServices, ServiceSettings } from "#libs/coordination/platform/services/index.ts";
import { type Logger, relayLogLine, startThread } from "#libs/runtime/index.ts";
import type { Metrics } from "../metrics.ts";
import { traceOf } from "../request-log.ts";
import { portStream } from "./port-stream.ts";

export interface GraphqlThreadInput extends ServiceSettings {
  readonly logLevel: Logger["level"];
}

export type GraphqlThreadMessage = { readonly logLine: string } | { readonly errorCode: string };

/** How the thread tells the operation's name, in base64, for the log. */
export const OPERATION_HEADER = "x-operation";

/** It then ends, which frees its caches. */
const IDLE_MS = 10 * 60 * 1000;

function headersFor(request: Request, requestId: string, body: Uint8Array): IncomingMessage["headers"] {
  // The body has been read whole and unpacked.
  const { "content-encoding": _packed, "transfer-encoding": _chunked, expect: _expect, ...headers } = request.headers;
  return { ...headers, "content-length": String(body.byteLength), "x-request-id": requestId, connection: "close" };
}

/**
 * A thread that answers GraphQL as another server would, with connections and caches of its own. It starts when it is
 * first needed. Requests and answers pass as bytes, which the caller's event loop never parses.
 */
export class GraphqlThread {
  private running?: { readonly thread: Worker; readonly ended: Promise<unknown> };
  private busyCount = 0;
  private idleTimer?: NodeJS.Timeout;

  constructor(
    private readonly services: OpenServices,
    private readonly metrics: Metrics,
  ) {}

  async answer(request: Request, body: Uint8Array, response: Response): Promise<void> {
    const { thread } = (this.running ??= this.start());
    this.busyCount++;
    clearTimeout(this.idleTimer);
    try {
      await this.forward(thread, request, body, response);
    } finally {
      if (--this.busyCount === 0) this.idleTimer = setTimeout(() => void this.stop(), IDLE_MS).unref();
    }
  }

  async stop(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    await running?.thread.terminate();
    await running?.ended;
  }

  private start(): NonNullable<GraphqlThread["running"]> {
    const { log, settings } = this.services;
    const workerData: GraphqlThreadInput = { ...settings, logLevel: log.level };
    const thread = startThread("apps/api/server/graphql.thread.ts", { workerData })
      .on("message", (message: GraphqlThreadMessage) =>
        "logLine" in message
          ? relayLogLine(log, message.logLine)
          : this.metrics.graphqlErrors.inc({ code: message.errorCode }),
      )
      .on("error", (err) => log.error({ err }, "a thread of the API died"));
    const forget = (): void => void (this.running?.thread === thread && (this.running = undefined));
    return { thread, ended: new Promise((resolve) => thread.once("error", forget).once("exit", resolve)).then(forget) };
  }

  private async forward(thread: Worker, request: Request, body: Uint8Array, response: Response): Promise<void> {
    const trace = traceOf(response);
    const { port1, port2 } = new MessageChannel();
    thread.postMessage(port2, [port2]);
    const sent = sendRequest({
      createConnection: () => portStream(port1),
      method: request.method,
      path: request.originalUrl,
      headers: headersFor(request, trace.requestId, body),
    });
    const [answer] = (await once(sent.end(body), "response").catch((error: Error) => {
      // With its code, it would pass for an outage of the database.
      throw new Error(`The thread ended without an answer: ${error.message}`);
    })) as [IncomingMessage];
    const { [OPERATION_HEADER]: operation, connection: _connection, ...headers } = answer.headers;
    trace.operation = operation && Buffer.from(String(operation), "base64url").toString();
    response.writeHead(answer.statusCode ?? 500, headers);
    // It is all in memory already, so a slow reader need not hold the thread.
    for await (const chunk of answer) response.write(chunk);
    response.end();
  }
}
