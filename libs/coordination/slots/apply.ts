import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import {
  type AllocationIndex,
  deriveVersion,
  handsBack,
  type Layer,
  type RequestUuid,
  type SlotChange,
  type SMALL_ORIGINS,
} from "#libs/coordination/versions/index.ts";
import { airportsSharingLimits } from "#libs/domain/index.ts";
import { requireInForce } from "./in-force.ts";
import { loadOffers, loadWithWaiting } from "./load.ts";
import { type Command, decide, type LatestRevision, type Transition } from "./machine/index.ts";
import { reportEvent } from "./report.ts";
import { writeTransition } from "./write.ts";

function namedBy(command: Command): RequestUuid[] {
  if (command.kind === "offer") return command.offers.map(({ requestId }) => requestId);
  const revised = "revised" in command ? command.revised.map(({ after }) => after.id) : [];
  return [...("requestIds" in command ? command.requestIds : []), ...revised];
}

/** What `PeriodState.requests` holds. */
async function loadRequests(
  { tx, period }: PeriodChange,
  index: AllocationIndex,
  command: Command,
): Promise<readonly LatestRevision[]> {
  const ids = namedBy(command);
  const concerned = await loadWithWaiting(tx, ids);
  if (command.kind === "accept" || command.kind === "refuse") return concerned;
  const slots = concerned.flatMap(({ row }) =>
    command.kind === "expire" ? index.chain(row.reference) : (index.slot(row.reference) ?? []),
  );
  const held = slots.filter(({ shiftMinutes }) => shiftMinutes !== null);
  const mayTakeRoom = period.autoConfirm && "revised" in command;
  const airports = airportsSharingLimits(
    index.limits,
    [...held, ...(mayTakeRoom ? concerned : [])].map(({ request }) => request.airport),
  );
  if (airports.size === 0) return concerned;
  const where = { periodId: period.id, airport: { in: [...airports] }, waitlistedAt: { not: null } };
  const waiting = await tx.request.findMany({ where, select: { id: true } });
  const loaded = new Set(concerned.map(({ requestId }) => requestId));
  const others = [...held.map(({ requestId }) => requestId), ...waiting.map(({ id }) => id)].filter(
    (id) => !loaded.has(id),
  );
  return others.length === 0 ? concerned : loadWithWaiting(tx, [...ids, ...others]);
}

function layerOf(changes: readonly SlotChange[]): Layer {
  return {
    slots: changes.flatMap(({ after }) => after ?? []),
    removed: changes.flatMap(({ before, after }) => (after ? [] : (before ?? []))),
  };
}

function originOf({ kind }: Command, { slots, events }: Transition): (typeof SMALL_ORIGINS)[number] {
  if (kind === "offer") return "offered_time";
  if (events.some((event) => event.kind === "confirmed_from_waitlist")) return "granted_request";
  const isReturn = kind === "decline" || kind === "expire" || slots.every(({ after }) => !after);
  return isReturn ? "handed_back" : "granted_request";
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

  const handedBack = layerOf(transition.slots.filter(({ before, after }) => handsBack(index.limits, before, after)));
  const isNew = transition.slots.length > 0;
  const origin = originOf(command, transition);
  const { version } = isNew
    ? await deriveVersion(change, allocation, layerOf(transition.slots), { origin, capacityDeclarationId, handedBack })
    : allocation;
  await writeTransition(change, transition, { versionId: version.id, isNew });
  for (const event of transition.events) await reportEvent(change, event);
  return { ...transition, versionId: version.id };
}
