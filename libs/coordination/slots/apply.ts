import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import {
  type AllocationIndex,
  deriveVersion,
  handsBack,
  type Layer,
  type RequestUuid,
  type Slot,
  type SlotChange,
  type SMALL_ORIGINS,
} from "#libs/coordination/versions/index.ts";
import { requireInForce } from "./in-force.ts";
import { loadOffers, loadWithWaiting, waitingNear } from "./load.ts";
import {
  asAsked,
  type Command,
  decide,
  freesRoom,
  type LatestRevision,
  linkedGroups,
  type PeriodState,
  type Transition,
} from "./machine/index.ts";
import { reportEvent } from "./report.ts";
import { writeTransition } from "./write.ts";

function idsOf(requests: readonly LatestRevision[]): RequestUuid[] {
  return requests.map(({ requestId }) => requestId);
}

function namedBy(command: Command): RequestUuid[] {
  if (command.kind === "offer") return command.offers.map(({ requestId }) => requestId);
  const revised = "revised" in command ? command.revised.map(({ after }) => after.id) : [];
  return [...("requestIds" in command ? command.requestIds : []), ...revised];
}

/** The slots near which a transition could concern the waitlist: those given up, and those that others would lose. */
function contestedBy(state: PeriodState, command: Command, { slots }: Transition): Slot[] {
  const freed = slots.flatMap((change) => (freesRoom(state.inForce, change) && change.before) || []);
  if (slots.length === 0 || !state.autoConfirm || !("revised" in command)) return freed;
  const revised = new Set(command.revised.map(({ after }) => after.id));
  const asking = linkedGroups(state.requests).filter((group) => group.some(({ row }) => revised.has(row.id)));
  return [...freed, ...asAsked(asking.flat())];
}

/**
 * A waitlist can be as long as a season, and most commands touch little or none of it. So the command is decided
 * without it, and again for as long as the result touches waiting requests that were left out.
 */
async function decideWithWaitlist(
  { tx, period }: PeriodChange,
  inForce: AllocationIndex,
  concerned: readonly LatestRevision[],
  command: Command,
  now: Date,
): Promise<Transition> {
  const chains = command.kind === "expire" ? concerned.flatMap(({ row }) => inForce.chain(row.reference)) : [];
  let missing = chains.filter(({ shiftMinutes }) => shiftMinutes !== null).map(({ requestId }) => requestId);
  const added = new Set(
    "revised" in command ? command.revised.flatMap(({ before, after }) => (before ? [] : after.id)) : [],
  );
  for (let requests = concerned; ;) {
    if (missing.length > 0) requests = await loadWithWaiting(tx, period.id, [...idsOf(requests), ...missing]);
    const offers = await loadOffers(
      tx,
      idsOf(requests).filter((id) => !added.has(id)),
    );
    const state = { inForce, requests, offers, autoConfirm: period.autoConfirm, now };
    const transition = decide(state, command);
    const loaded = new Set(idsOf(requests));
    const near = await waitingNear(tx, period.id, inForce, contestedBy(state, command, transition));
    missing = near.filter((id) => !loaded.has(id));
    if (missing.length === 0) return transition;
  }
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
  const [{ allocation, index, capacityDeclarationId }, concerned] = await Promise.all([
    requireInForce(tx, period.id),
    loadWithWaiting(tx, period.id, namedBy(command)),
  ]);
  const transition = await decideWithWaitlist(change, index, concerned, command, now);

  // What is transferred is not handed back, and so excuses no excess.
  const returns = command.kind === "swap" ? [] : transition.slots;
  const handedBack = layerOf(returns.filter(({ before, after }) => handsBack(index.limits, before, after)));
  const isNew = transition.slots.length > 0;
  const origin = originOf(command, transition);
  const { version } = isNew
    ? await deriveVersion(change, allocation, layerOf(transition.slots), { origin, capacityDeclarationId, handedBack })
    : allocation;
  await writeTransition(change, transition, { versionId: version.id, isNew });
  for (const event of transition.events) await reportEvent(change, event);
  return { ...transition, versionId: version.id };
}
