import {
  type FieldNode,
  type GraphQLSchema,
  Kind,
  TypeInfo,
  valueFromASTUntyped,
  visit,
  visitWithTypeInfo,
} from "graphql";
import { LRUCache } from "lru-cache";
import { documentOf, type Variables, withDefaults } from "../query-guard.ts";

/**
 * The fields whose cost grows with a season, by the thread that answers them. Changes have their own, since they hold a
 * period's lock. A query with fields of several threads goes to the first of those.
 */
export const SEASON_SIZED_FIELDS = {
  uploads: {
    Mutation: [
      ...["importCase", "importSchedule", "previewCase", "previewColumns", "previewSchedule"],
      ...["startCaseImport", "startScheduleImport", "uploadFlown", "importHistorics", "clearFlown"],
      ...["readCapacityFile", "readDeclarationFile", "readScenarioFile"],
    ],
  },
  changes: {
    Mutation: [
      ...["publishVersion", "editSlots", "restoreVersion", "adoptSweepPoint", "solve", "sweep", "repeatRun"],
      ...["publishCapacity", "publishScenarios", "deriveScenarios", "simulateScenarios", "workOutHistorics"],
      ...["openNextSeason", "sendHistorics", "answerHistorics", "decideHistorics", "submitHistorics"],
      ...["returnDates", "askJustification"],
    ],
  },
  exports: {
    Period: ["caseFiles", "slotListing", "shl"],
    Version: ["export"],
  },
  analysis: {
    Query: ["editEffect"],
    Mutation: ["replayVersion"],
    CapacityDeclaration: ["warnings"],
    Slot: ["explanation"],
    Period: [
      ...[
        "capacityBreach",
        "capacityWarnings",
        "conflicts",
        "demand",
        "heatMap",
        "newEntrantChecks",
        "limitBreaches",
        "limitReport",
      ],
      ...["load", "requestedCongestion", "requestedLoad", "requestsInWindow", "waitlist", "warnings"],
      ...["findingCounts", "findings", "usage", "usageCounts"],
    ],
    Version: [
      ...["airlineFigures", "airportFigures", "baseline", "changesFrom", "congestion", "departureSpread"],
      ...["figuresByClass", "gain", "publishPreview", "slot", "slots"],
    ],
  },
} satisfies Record<string, Record<string, string[]>>;

export type ThreadName = keyof typeof SEASON_SIZED_FIELDS;

interface Arguments {
  readonly text?: unknown;
  readonly filter?: { readonly uncounted?: unknown } | null;
}

/** The fields that go to the analysis thread only with some arguments, which are not yet validated. */
const SEASON_SIZED_ARGUMENTS: Readonly<Record<string, (given: Arguments) => boolean>> = {
  "Mutation.submitScr": ({ text }) => typeof text === "string" && /QQQ/i.test(text),
  "Period.requests": ({ filter }) => filter?.uncounted != null,
};

const MAX_KEPT_CHARACTERS = 500_000;

type Finder = (variables: Variables) => ThreadName | undefined;

function finderFor(schema: GraphQLSchema, query: string): Finder {
  const [types, document] = [new TypeInfo(schema), documentOf(query)];
  const fields: { name: string; node: FieldNode }[] = [];
  const Field = (node: FieldNode): void =>
    void fields.push({ name: `${types.getParentType()?.name}.${node.name.value}`, node });
  visit(document, visitWithTypeInfo(types, { Field }));
  const selected = new Set(fields.map(({ name }) => name));
  const needed = (Object.keys(SEASON_SIZED_FIELDS) as ThreadName[]).find((thread) =>
    Object.entries(SEASON_SIZED_FIELDS[thread]).some(([type, own]) =>
      own.some((one) => selected.has(`${type}.${one}`)),
    ),
  );
  const doubtful = fields.filter(({ name }) => name in SEASON_SIZED_ARGUMENTS);
  if (needed || doubtful.length === 0) return () => needed;
  const operations = document.definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  return (given) => {
    const variables = operations.reduce((known, operation) => withDefaults(operation, known), given);
    const argumentsOf = (node: FieldNode): Arguments =>
      Object.fromEntries(
        (node.arguments ?? []).map(({ name, value }) => [name.value, valueFromASTUntyped(value, variables)]),
      );
    return doubtful.some(({ name, node }) => SEASON_SIZED_ARGUMENTS[name](argumentsOf(node))) ? "analysis" : undefined;
  };
}

/** Finds the thread that an operation needs, if any. */
export function threadFinder(schema: GraphQLSchema): (query: string, variables?: unknown) => ThreadName | undefined {
  const finders = new LRUCache<string, Finder>({
    maxSize: MAX_KEPT_CHARACTERS,
    sizeCalculation: (_finder, query) => query.length + 100,
    memoMethod: (query) => finderFor(schema, query),
  });
  return (query, variables) => {
    try {
      return finders.memo(query)((variables ?? {}) as Variables);
    } catch {
      // Execution reports what is malformed.
      return undefined;
    }
  };
}
