import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import {
  type DocumentNode,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
  locatedError,
  parse,
  validate,
} from "graphql";
import type { Context, SubscribePayload } from "graphql-ws";
import { type Extra, useServer } from "graphql-ws/use/ws";
import { type WebSocket, WebSocketServer } from "ws";
import type { OpenServices } from "#libs/coordination/platform/services/index.ts";
import { createGraphqlContext } from "../platform/index.ts";
import { publicError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import type { Metrics } from "./metrics.ts";
import { checkQueryLimits, limitError } from "./query-guard.ts";
import { SocketCaller, TRY_AGAIN_LATER } from "./socket-caller.ts";
import type { Threads } from "./threads/index.ts";

interface GraphqlSockets {
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): void;
}

type Connection = Context<Record<string, unknown> | undefined, Extra>;

const GOING_AWAY = 1001;
// The database announces every other change of access, but not that a session has run out.
const RECHECK_MS = 60_000;

/** A browser cannot set headers on a socket, so a key may also come in `connectionParams`. */
function authorizationOf({ connectionParams, extra }: Connection): string | undefined {
  const given = connectionParams?.authorization ?? connectionParams?.Authorization;
  return typeof given === "string" ? given : extra.request.headers.authorization;
}

function coded(error: GraphQLError, code: string): GraphQLError {
  return Object.assign(error, { extensions: { code, ...error.extensions } });
}

/** An error that a thread has already made fit for clients. */
function revived({ message, locations, path, extensions }: GraphQLFormattedError): GraphQLError {
  return Object.assign(new GraphQLError(message, { path, extensions }), { locations });
}

function prepare(
  schema: GraphQLSchema,
  { query, variables, operationName }: SubscribePayload,
): ExecutionArgs | GraphQLError[] {
  const overLimit = checkQueryLimits(schema, query, variables);
  if (overLimit) return [overLimit];
  try {
    const document = parse(query);
    const errors = validate(schema, document).map((error) => coded(error, "GRAPHQL_VALIDATION_FAILED"));
    return errors.length > 0 ? errors : { schema, document, operationName, variableValues: variables };
  } catch (error) {
    return [coded(error as GraphQLError, "GRAPHQL_PARSE_FAILED")];
  }
}

export function startGraphqlSockets(
  services: OpenServices,
  schema: GraphQLSchema,
  metrics: Metrics,
  threads: Threads,
): GraphqlSockets {
  const server = new WebSocketServer({ noServer: true, maxPayload: LIMITS.socketMessageBytes });
  const callers = new WeakMap<WebSocket, SocketCaller>();
  const sent = new WeakMap<DocumentNode, { socket: WebSocket; payload: SubscribePayload }>();
  const isCurrent = async ({ extra }: Connection): Promise<boolean> =>
    (await callers.get(extra.socket)?.isCurrent()) ?? false;
  const conceal = (errors: readonly GraphQLError[]): GraphQLFormattedError[] =>
    errors.map((error) => publicError(error, services.log, randomUUID()));

  /** A season-sized query or mutation goes to a thread, as it would over HTTP. */
  async function executeWhereFit(args: ExecutionArgs): Promise<ExecutionResult> {
    const { socket, payload } = sent.get(args.document)!;
    const [caller, { query, variables, operationName }] = [callers.get(socket), payload];
    try {
      const thread = caller?.actor && (await threads.threadFor(query, variables));
      if (!thread) return await execute(args);
      const { data, errors } = await thread.execute(caller.credentials, { query, variables, operationName });
      return { data, errors: errors?.map(revived) };
    } catch (error) {
      return { errors: [locatedError(error, undefined)] };
    }
  }

  useServer(
    {
      isProd: true,
      onConnect(connection) {
        const { socket, request } = connection.extra;
        const credentials = { authorization: authorizationOf(connection), cookie: request.headers.cookie };
        callers.set(socket, new SocketCaller(services, socket, credentials));
        return isCurrent(connection);
      },
      async onSubscribe(connection, _id, payload) {
        if (!(await isCurrent(connection))) return [new GraphQLError("The socket is closing.")];
        if (Object.keys(connection.subscriptions).length > LIMITS.operationsPerSocket) {
          return [
            limitError("operationsPerSocket", `A socket may hold ${LIMITS.operationsPerSocket} operations at once.`),
          ];
        }
        const prepared = prepare(schema, payload);
        if (!Array.isArray(prepared)) sent.set(prepared.document, { socket: connection.extra.socket, payload });
        return prepared;
      },
      execute: executeWhereFit,
      context: ({ extra }) => createGraphqlContext(services, callers.get(extra.socket)?.actor ?? null),
      onOperation({ extra }, id, { extensions }) {
        // The protocol never says when a subscription has begun to listen, so a client may ask to be told.
        if (extensions?.acknowledge)
          setImmediate(() => extra.socket.send(JSON.stringify({ type: "pong", payload: { listening: id } })));
      },
      async onNext(connection, _id, _payload, _args, result) {
        // Announcements arrive in commit order, so waiting here keeps later events from somebody just removed.
        await isCurrent(connection);
        return result.errors && { data: result.data, errors: conceal(result.errors) };
      },
      onError: (_connection, _id, _payload, errors) => conceal(errors),
    },
    server,
  );

  const recheckAll = (): void => server.clients.forEach((socket) => callers.get(socket)?.recheck());
  const closeAll = (code: number, reason: string): void =>
    server.clients.forEach((socket) => socket.close(code, reason));
  const timer = setInterval(recheckAll, RECHECK_MS);
  services.events.onAccessChanged(recheckAll);
  services.events.onGap(() => closeAll(TRY_AGAIN_LATER, "Events may have been missed."));

  return {
    upgrade(request, stream, head) {
      server.handleUpgrade(request, stream, head, (socket) => {
        server.emit("connection", socket, request);
        // `ws` has already closed the socket with the right code; graphql-ws would print a stack on top.
        socket.removeAllListeners("error").on("error", (err) => services.log.debug({ err }, "socket failed"));
        metrics.openSockets.inc();
        socket.once("close", () => metrics.openSockets.dec());
      });
    },
    close() {
      clearInterval(timer);
      closeAll(GOING_AWAY, "The server is stopping.");
      server.close();
    },
  };
}
