import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { type IncomingHttpHeaders, type IncomingMessage, type RequestOptions, request as sendRequest } from "node:http";
import { json } from "node:stream/consumers";
import { MessageChannel, type Worker } from "node:worker_threads";
import type { Request, Response } from "express";
import type { FormattedExecutionResult } from "graphql";
import type { OpenServices, ServiceSettings } from "#libs/coordination/platform/services/index.ts";
import { type Logger, relayLogLine, startThread } from "#libs/runtime/index.ts";
import type { Credentials } from "../caller.ts";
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

function headersFor(given: IncomingHttpHeaders, requestId: string, body: Uint8Array): IncomingHttpHeaders {
  // The body has been read whole and unpacked.
  const { "content-encoding": _packed, "transfer-encoding": _chunked, expect: _expect, ...headers } = given;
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

  /** Passes a request on, and its answer back. */
  async answer(request: Request, body: Uint8Array, response: Response): Promise<void> {
    const trace = traceOf(response);
    const { method, originalUrl: path } = request;
    const headers = headersFor(request.headers, trace.requestId, body);
    await this.exchange({ method, path, headers }, body, async (answer) => {
      const { [OPERATION_HEADER]: operation, connection: _connection, ...headers } = answer.headers;
      trace.operation = operation && Buffer.from(String(operation), "base64url").toString();
      response.writeHead(answer.statusCode ?? 500, headers);
      // It is all in memory already, so a slow reader need not hold the thread.
      for await (const chunk of answer) response.write(chunk);
      response.end();
    });
  }

  /** For an operation that came over a socket. The result's errors are already fit for clients. */
  execute({ authorization = "", cookie = "" }: Credentials, operation: object): Promise<FormattedExecutionResult> {
    const body = Buffer.from(JSON.stringify(operation));
    const headers = headersFor({ authorization, cookie, "content-type": "application/json" }, randomUUID(), body);
    return this.exchange(
      { method: "POST", path: "/graphql", headers },
      body,
      json,
    ) as Promise<FormattedExecutionResult>;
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

  private async exchange<T>(
    options: RequestOptions,
    body: Uint8Array,
    read: (answer: IncomingMessage) => Promise<T>,
  ): Promise<T> {
    const { thread } = (this.running ??= this.start());
    const { port1, port2 } = new MessageChannel();
    const sent = sendRequest({ ...options, createConnection: () => portStream(port1) });
    thread.postMessage(port2, [port2]);
    this.busyCount++;
    clearTimeout(this.idleTimer);
    try {
      const [answer] = await once(sent.end(body), "response").catch((error: Error) => {
        // With its code, it would pass for an outage of the database.
        throw new Error(`The thread ended without an answer: ${error.message}`);
      });
      return await read(answer);
    } finally {
      if (--this.busyCount === 0) this.idleTimer = setTimeout(() => void this.stop(), IDLE_MS).unref();
    }
  }
}
