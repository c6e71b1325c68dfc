import type { RequestHandler } from "express";
import type { GraphQLSchema } from "graphql";
import type { OpenServices } from "#libs/coordination/platform/services/index.ts";
import type { Database } from "#libs/db/index.ts";
import { operationOf, rawBodyOf } from "../body.ts";
import type { Metrics } from "../metrics.ts";
import { GraphqlThread } from "./graphql-thread.ts";
import { threadFinder, type ThreadName } from "./season-sized.ts";

export { type GraphqlThreadInput, type GraphqlThreadMessage, OPERATION_HEADER } from "./graphql-thread.ts";
export { portStream } from "./port-stream.ts";

const MAX_PARSED_BYTES = 128 * 1024;
/** About 3,000 requests, or as much in flown movements and historics. With fewer, no answer takes as long as it takes to start a thread. */
const SEASON_BYTES = 1024 * 1024;

export interface Threads {
  /** A larger body is parsed in a thread. */
  readonly maxParsedBytes: number;
  /** Answers what would hold up the event loop, and passes the rest on. It follows `readJson`. */
  readonly handler: RequestHandler;
  /** The thread that a signed-in caller's query needs, if any. */
  threadFor(query: unknown, variables: unknown): Promise<GraphqlThread | undefined>;
  stop(): Promise<void>;
}

async function holdsSeason({ pool }: Database): Promise<boolean> {
  const { rows } = await pool.query<{ bytes: string }>(
    `SELECT pg_relation_size('"Request"') + pg_table_size('"FlownReport"') + pg_relation_size('"Historic"') AS bytes`,
  );
  return Number(rows[0].bytes) > SEASON_BYTES;
}

export function startThreads(services: OpenServices, schema: GraphQLSchema, metrics: Metrics): Threads {
  const threads = new Map<ThreadName, GraphqlThread>();
  const findThread = threadFinder(schema);
  let hasSeason = false;

  function threadNamed(name: ThreadName): GraphqlThread {
    const thread = threads.get(name) ?? new GraphqlThread(services, metrics);
    threads.set(name, thread);
    return thread;
  }

  async function threadFor(query: unknown, variables: unknown): Promise<GraphqlThread | undefined> {
    const name = typeof query === "string" ? findThread(query, variables) : undefined;
    return name && (hasSeason ||= await holdsSeason(services.db)) ? threadNamed(name) : undefined;
  }

  return {
    maxParsedBytes: MAX_PARSED_BYTES,
    async handler(request, response, next) {
      if (!response.locals.actor) return next();
      const body = rawBodyOf(request);
      const { query, variables } = operationOf(request);
      const thread = body.byteLength > MAX_PARSED_BYTES ? threadNamed("uploads") : await threadFor(query, variables);
      return thread ? thread.answer(request, body, response) : next();
    },
    threadFor,
    stop: async () => void (await Promise.all([...threads.values()].map((thread) => thread.stop()))),
  };
}
