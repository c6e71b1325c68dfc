import {
  asAsked,
  explainVerdict,
  type InstantCheck,
  loadInForce,
  loadWithWaiting,
  waitingGroups,
} from "#libs/coordination/slots/index.ts";
import type { RequestUuid } from "#libs/coordination/versions/index.ts";
import type { Tx } from "#libs/db/index.ts";

/** Checks those of the requests that are on the waitlist, by request id. It checks no rights. */
export async function checkRequests(
  tx: Tx,
  periodId: string,
  requestIds: readonly RequestUuid[],
): Promise<Map<string, InstantCheck>> {
  const checks = new Map<string, InstantCheck>();
  const groups = waitingGroups(await loadWithWaiting(tx, periodId, requestIds));
  const index = groups.length > 0 && (await loadInForce(tx, periodId))?.index;
  if (!index) return checks;
  const wanted = new Set(requestIds);
  for (const group of groups) {
    const verdict = index.check(asAsked(group));
    for (const latest of group.filter(({ requestId }) => wanted.has(requestId))) {
      checks.set(latest.requestId, explainVerdict(index, group, latest, verdict));
    }
  }
  return checks;
}
