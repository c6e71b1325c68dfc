import { type GraphQLSchema, parse, TypeInfo, visit, visitWithTypeInfo } from "graphql";
import { LRUCache } from "lru-cache";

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

const MAX_KEPT_CHARACTERS = 2_000_000;

function fieldsOf(schema: GraphQLSchema, query: string): Set<string> {
  const [types, fields] = [new TypeInfo(schema), new Set<string>()];
  try {
    const Field = (): void => void fields.add(`${types.getParentType()?.name}.${types.getFieldDef()?.name}`);
    visit(parse(query, { noLocation: true }), visitWithTypeInfo(types, { Field }));
  } catch {
    // Execution reports it.
  }
  return fields;
}

/** Finds the thread that a query needs, if any. */
export function threadFinder(schema: GraphQLSchema): (query: string) => ThreadName | undefined {
  const found = new LRUCache<string, { name?: ThreadName }>({
    maxSize: MAX_KEPT_CHARACTERS,
    sizeCalculation: (_value, query) => query.length + 100,
    memoMethod(query) {
      const fields = fieldsOf(schema, query);
      const isNeeded = (name: ThreadName): boolean =>
        Object.entries(SEASON_SIZED_FIELDS[name]).some(([type, own]) =>
          own.some((one) => fields.has(`${type}.${one}`)),
        );
      return { name: (Object.keys(SEASON_SIZED_FIELDS) as ThreadName[]).find(isNeeded) };
    },
  });
  return (query) => found.memo(query).name;
}
