import { useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { canMatchNothing, type DeclaredLimit, EVERY_DAY, FILTERS, matchKey, STEP_MINUTES } from "#libs/domain/index.ts";
import { toApi } from "./api.ts";
import { type Entry, statedBy } from "./entry.ts";
import type { Problem } from "./problems.ts";

const WARNINGS = graphql(`
  query CapacityWarnings($id: ID!, $declared: DeclaredCapacityInput!) {
    period(id: $id) {
      capacityWarnings(declared: $declared) {
        field
        message
      }
    }
  }
`);

/** A warning at each entry that counts none of the requests. Only what they count is sent, so typing amounts asks nothing. */
export function useUnmatched(entries: readonly Entry[], enabled: boolean): Problem[] {
  const { id, firstDate, lastDate } = usePeriod();
  const measures = new Map(
    entries
      .map(statedBy)
      .filter(canMatchNothing)
      .map((measure) => [matchKey(measure), measure]),
  );
  const probes = [...measures.values()].map((measure): DeclaredLimit => ({
    ...Object.fromEntries(FILTERS.map((filter) => [filter, measure[filter]])),
    ...{ airport: measure.airport, kind: measure.kind, counts: measure.counts, limit: 1 },
    ...{ firstDate, lastDate, days: EVERY_DAY, fromMinutes: 0, toMinutes: 0 },
    ...{ windowMinutes: STEP_MINUTES, stepMinutes: STEP_MINUTES },
  }));
  const variables = enabled && probes.length > 0 ? { id, declared: toApi(probes) } : null;
  const { data, loading } = useLiveQuery(WARNINGS, variables, ["REQUESTS", "CAPACITY"]);
  const keys = [...measures.keys()];
  return ((!loading && data?.period?.capacityWarnings) || []).flatMap(({ field, message }) => {
    const key = keys[Number(field?.split(".")[2])];
    return entries
      .filter((entry) => matchKey(statedBy(entry)) === key)
      .map((entry): Problem => ({ entry, severity: "warning", message }));
  });
}
