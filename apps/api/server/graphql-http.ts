import { ApolloServer, type ApolloServerPlugin } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import type { RequestHandler } from "express";
import type { GraphQLSchema } from "graphql";
import type { Services } from "#libs/coordination/platform/index.ts";
import { type Context, createGraphqlContext } from "../platform/index.ts";
import { operationOf, readJson } from "./body.ts";
import { findCaller } from "./caller.ts";
import { BAD_KEY, publicError, sendFailure } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { checkQueryLimits } from "./query-guard.ts";
import { type Trace, traceOf } from "./request-log.ts";
import type { Threads } from "./threads/index.ts";

type TracedContext = Context & { readonly trace: Trace };

interface Metrics {
  readonly graphqlErrors: { inc(labels: { code: string }): void };
}

/** The caller is identified first, so that a stranger cannot make us read a large body. */
function authenticateAndRead(services: Services, maxParsedBytes?: number): RequestHandler {
  const [readLarge, readSmall] = [readJson(LIMITS.bodyBytes, maxParsedBytes), readJson(LIMITS.anonymousBodyBytes)];
  return async (request, response, next) => {
    const actor = await findCaller(services, request.headers);
    if (actor === "bad-key") return sendFailure(response.setHeader("www-authenticate", "Bearer"), BAD_KEY);
    response.locals.actor = actor;
    traceOf(response).userId = actor?.userId;
    response.setHeader("cache-control", "no-store");
    (actor ? readLarge : readSmall)(request, response, next);
  };
}

function enforceLimits(schema: GraphQLSchema, metrics: Metrics): RequestHandler {
  return (request, response, next) => {
    // Apollo takes a missing body for a fault of ours, and an empty one for the client's.
    request.body ??= {};
    const { query, variables } = operationOf(request);
    const overLimit = checkQueryLimits(schema, query, variables);
    if (!overLimit) return next();
    metrics.graphqlErrors.inc({ code: String(overLimit.extensions.code) });
    response.status(400).json({ errors: [overLimit] });
  };
}

function reportErrors({ log }: Services, metrics: Metrics): ApolloServerPlugin<TracedContext> {
  return {
    async requestDidStart() {
      return {
        async willSendResponse({ contextValue: { trace }, operationName, errors, response: { body } }) {
          trace.operation = operationName?.slice(0, 100);
          if (!errors || body.kind !== "single") return;
          body.singleResult.errors = errors.map((error) => publicError(error, log, trace.requestId));
          for (const { extensions } of body.singleResult.errors) {
            metrics.graphqlErrors.inc({ code: String(extensions?.code ?? "INTERNAL_SERVER_ERROR") });
          }
        },
      };
    },
  };
}

/** Without `threads`, it answers everything itself. */
export async function startGraphqlHttp(
  services: Services,
  schema: GraphQLSchema,
  metrics: Metrics,
  threads?: Threads,
): Promise<{ handlers: RequestHandler[]; stop(): Promise<void> }> {
  const apollo = new ApolloServer<TracedContext>({
    schema,
    logger: services.log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // A persisted query arrives without its text, and so would slip past the limits.
    persistedQueries: false,
    plugins: [
      reportErrors(services, metrics),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  const execute = expressMiddleware(apollo, {
    context: async ({ res }) =>
      Object.assign(createGraphqlContext(services, res.locals.actor), { trace: traceOf(res) }),
  });
  return {
    handlers: [
      authenticateAndRead(services, threads?.maxParsedBytes),
      ...(threads ? [threads.handler] : []),
      enforceLimits(schema, metrics),
      execute,
    ],
    stop: () => apollo.stop(),
  };
}
