import { readFileSync } from "node:fs";
import { join } from "node:path";
import { makeExecutableSchema } from "@graphql-tools/schema";
import { assertScalarType, type DocumentNode, type GraphQLSchema, Kind, parse } from "graphql";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";
import type { Feature } from "./platform/index.ts";
import { resolveNodes } from "./platform/nodes.ts";
import { answerRefusals } from "./platform/refusals.ts";
import { platformFeature } from "./platform/resolvers.ts";
import { scalars } from "./platform/scalars.ts";
import { limitsFeature } from "./analysis/limits.ts";
import { analysisFeature } from "./analysis/resolvers.ts";
import { calendarFeature } from "./calendar/resolvers.ts";
import { capacityFeature } from "./capacity/resolvers.ts";
import { exportsFeature } from "./exports/resolvers.ts";
import { historicsFeature } from "./historics/resolvers.ts";
import { historyFeature } from "./history/resolvers.ts";
import { importsFeature } from "./imports/resolvers.ts";
import { inboxFeature } from "./inbox/resolvers.ts";
import { mailFeature } from "./mail/resolvers.ts";
import { messagesFeature } from "./messages/resolvers.ts";
import { monitoringFeature } from "./monitoring/resolvers.ts";
import { offersFeature } from "./offers/resolvers.ts";
import { peopleFeature } from "./people/resolvers.ts";
import { periodsFeature } from "./periods/resolvers.ts";
import { publicationFeature } from "./publication/resolvers.ts";
import { commentsFeature } from "./requests/comments.ts";
import { linksFeature } from "./requests/links.ts";
import { regimeFeature } from "./regime/resolvers.ts";
import { requestsFeature } from "./requests/resolvers.ts";
import { traitsFeature } from "./requests/traits.ts";
import { runsFeature } from "./runs/resolvers.ts";
import { scenariosFeature } from "./scenarios/resolvers.ts";
import { swapsFeature } from "./swaps/resolvers.ts";
import { versionsFeature } from "./versions/resolvers.ts";
import { slotsFeature } from "./versions/slots.ts";
import { waitlistFeature } from "./waitlist/resolvers.ts";
import { warningsFeature } from "./warnings/resolvers.ts";

export const FEATURES: readonly Feature[] = [
  platformFeature,
  peopleFeature,
  periodsFeature,
  capacityFeature,
  scenariosFeature,
  requestsFeature,
  linksFeature,
  commentsFeature,
  traitsFeature,
  versionsFeature,
  slotsFeature,
  runsFeature,
  analysisFeature,
  limitsFeature,
  publicationFeature,
  offersFeature,
  waitlistFeature,
  calendarFeature,
  monitoringFeature,
  historicsFeature,
  regimeFeature,
  swapsFeature,
  warningsFeature,
  importsFeature,
  messagesFeature,
  exportsFeature,
  historyFeature,
  inboxFeature,
  mailFeature,
];

/** Enum values are upper case in GraphQL, and lower case in the domain and the database. */
function lowerCaseEnums({ definitions }: DocumentNode): Record<string, Record<string, string>> {
  return Object.fromEntries(
    definitions
      .filter((definition) => definition.kind === Kind.ENUM_TYPE_DEFINITION)
      .map(({ name, values = [] }) => [
        name.value,
        Object.fromEntries(values.map((value) => [value.name.value, value.name.value.toLowerCase()])),
      ]),
  );
}

export function buildSchema(): GraphQLSchema {
  const typeDefs = parse(readFileSync(join(PACKAGE_ROOT, "schema.graphql"), "utf8"), { noLocation: true });
  const resolvers = [lowerCaseEnums(typeDefs), ...FEATURES.map((feature) => feature.resolvers)];
  const schema = makeExecutableSchema({ typeDefs, resolvers });
  // A scalar's resolver takes the place of its definition, description and all.
  for (const name of Object.keys(scalars)) {
    const type = assertScalarType(schema.getType(name));
    type.description = type.astNode?.description?.value;
  }
  resolveNodes(schema, FEATURES);
  answerRefusals(schema);
  return schema;
}
