import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import { type AllocationIndex, deriveVersion } from "#libs/coordination/versions/index.ts";
import { requireInForce } from "./in-force.ts";
import { loadOffers, loadWithWaiting } from "./load.ts";
import { type Command, decide, type LatestRevision, type Transition } from "./machine/index.ts";
import { reportEvent } from "./report.ts";
import { writeTransition } from "./write.ts";

/** What `PeriodState.requests` holds. Airports are those of the slots, since a changed request may ask for another. */
async function loadRequests(
  { tx, period }: PeriodChange,
  index: AllocationIndex,
  command: Command,
): Promise<LatestRevision[]> {
  const revised = "revised" in command ? command.revised.map(({ after }) => after.id) : [];
  const ids = [...("requestIds" in command ? command.requestIds : []), ...revised];
  const concerned = await loadWithWaiting(tx, ids);
  const held = concerned
    .flatMap(({ row }) => index.slot(row.reference) ?? [])
    .filter((slot) => slot.shiftMinutes !== null);
  if (command.kind === "accept" || held.length === 0) return concerned;
  const airports = [...new Set(held.map(({ request }) => request.airport))];
  const where = { periodId: period.id, airport: { in: airports }, waitlistedAt: { not: null } };
  const waiting = await tx.request.findMany({ where, select: { id: true } });
  return waiting.length === 0 ? concerned : loadWithWaiting(tx, [...ids, ...waiting.map(({ id }) => id)]);
}

/**
 * Loads what a command needs, decides, and stores the result, under the period's exclusive lock. Changed slots are
 * published as a version of their own, which libs/evaluation checks. `versionId` is the one then in force.
 */
export async function applyCommand(
  change: PeriodChange,
  command: Command,
  now = new Date(),
): Promise<Transition & { versionId: string }> {
  const { tx, period } = change;
  const { allocation, index, capacityDeclarationId } = await requireInForce(tx, period.id);
  const requests = await loadRequests(change, index, command);
  const offers = await loadOffers(
    tx,
    requests.map(({ requestId }) => requestId),
  );
  const state = { inForce: index, requests, offers, autoConfirm: period.autoConfirm, now };
  const transition = decide(state, command);

  const layer = {
    slots: transition.slots.flatMap(({ after }) => after ?? []),
    removed: transition.slots.flatMap(({ before, after }) => (after ? [] : (before ?? []))),
  };
  const isNew = transition.slots.length > 0;
  const origin = command.kind === "decline" || layer.slots.length === 0 ? "handed_back" : "granted_request";
  const { version } = isNew
    ? await deriveVersion(change, allocation, layer, { origin, capacityDeclarationId })
    : allocation;
  await writeTransition(change, transition, { versionId: version.id, isNew });
  for (const event of transition.events) await reportEvent(change, event);
  return { ...transition, versionId: version.id };
}
