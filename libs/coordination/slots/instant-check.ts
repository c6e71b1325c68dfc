import type { Tx } from "#libs/db/index.ts";
import { loadInForce } from "./in-force.ts";
import { loadWithWaiting } from "./load.ts";
import { asAsked, explainVerdict, type InstantCheck, waitingGroups } from "./machine/index.ts";

/** Checks those of the requests that are on the waitlist, by request id. It checks no rights. */
export async function checkRequests(
  tx: Tx,
  periodId: string,
  requestIds: readonly string[],
): Promise<Map<string, InstantCheck>> {
  const checks = new Map<string, InstantCheck>();
  const groups = waitingGroups(await loadWithWaiting(tx, requestIds));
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
