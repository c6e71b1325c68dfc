import { inBackground } from "#libs/coordination/analysis/index.ts";
import {
  decisionOf,
  type KeptSlot,
  loadAllocation,
  RuleBroken,
  type Slot,
  SMALL_ORIGINS,
  type Snapshot,
  type StoredAllocation,
} from "#libs/coordination/versions/index.ts";
import type { Tx } from "#libs/db/index.ts";
import type { Decision, Rules } from "#libs/domain/index.ts";
import { linkedChain, Occupancy } from "#libs/evaluation/index.ts";
import { withWaitingLegsTied } from "./held-slots.ts";
import { validSlots } from "./replan.ts";

/**
 * The base version's pinned slots. For a request that was granted its time, handed its slot back or was split off
 * after that version was made, the version in force decides.
 */
async function pinnedSlots(tx: Tx, base: StoredAllocation, snapshot: Snapshot): Promise<Slot[]> {
  const { periodId, number } = base.version;
  const since = await tx.$queryRaw<{ requestId: string; inForceId: string }[]>`
    SELECT h."requestId", period."publishedVersionId" AS "inForceId"
    FROM "Version" v JOIN "Period" period ON period.id = v."periodId"
      JOIN "Publication" p ON p."versionId" = v.id JOIN "Holding" h ON h."publicationId" = p.id
    WHERE v."periodId" = ${periodId}::uuid AND v.number > ${number} AND v.origin::text = ANY (${[...SMALL_ORIGINS]})`;
  const overtaken = new Set(since.map(({ requestId }) => requestId));
  const inForce = since.length > 0 ? validSlots(await loadAllocation(tx, since[0].inForceId), snapshot) : [];
  return [
    ...validSlots(base, snapshot).filter(({ requestId }) => !overtaken.has(requestId)),
    ...inForce.filter(({ requestId }) => overtaken.has(requestId)),
  ].filter(({ pinned }) => pinned);
}

/**
 * The base version's pins, the accepted offers, and swaps, which count as those. A pin that the coordinator set after an acceptance overrules it.
 * One set before it stands beside it, so that a contradiction between the two is reported.
 */
async function pinsOfDecisions(
  tx: Tx,
  base: StoredAllocation | null,
  snapshot: Snapshot,
): Promise<{ pins: Decision[]; acceptedIds: string[] }> {
  const accepted = await tx.$queryRaw<(Decision & { answeredAt: Date | null })[]>`
    SELECT reference AS "requestId", "heldShiftMinutes" AS "shiftMinutes",
      greatest("swappedAt", (SELECT max("answeredAt") FROM "Offer" WHERE "requestId" = request.id)) AS "answeredAt"
    FROM "Request" request
    WHERE "periodId" = ${snapshot.periodId}::uuid AND "heldShiftMinutes" IS NOT NULL
      AND (status = 'accepted' OR (status = 'confirmed' AND "swappedAt" IS NOT NULL))
    ORDER BY position`;
  const pinned = base ? await pinnedSlots(tx, base, snapshot) : [];
  const pinnedShifts = new Map(pinned.map(({ request, shiftMinutes }) => [request.id, shiftMinutes]));
  const binding = accepted.filter(({ requestId, shiftMinutes, answeredAt }) => {
    if (!base || !pinnedShifts.has(requestId)) return true;
    return pinnedShifts.get(requestId) !== shiftMinutes && answeredAt !== null && answeredAt > base.version.createdAt;
  });
  const isAsAccepted = ({ requestId, shiftMinutes }: Decision): boolean =>
    pinnedShifts.has(requestId) ? pinnedShifts.get(requestId) === shiftMinutes : true;
  return {
    pins: [...pinned.map(decisionOf), ...binding.map(({ requestId, shiftMinutes }) => ({ requestId, shiftMinutes }))],
    acceptedIds: accepted.filter(isAsAccepted).map(({ requestId }) => requestId),
  };
}

/** Without the promised pins that the others leave no room for, and those that are linked to them. */
function withoutOverfull({ problem }: Snapshot, pins: readonly Decision[], promised: ReadonlySet<string>): Decision[] {
  const shiftOf = new Map(pins.map(({ requestId, shiftMinutes }) => [requestId, shiftMinutes]));
  const occupancy = new Occupancy(
    problem,
    problem.requests.map(({ id }) => shiftOf.get(id) ?? null),
  );
  const overfull = problem.requests.filter((request) => {
    const shift = promised.has(request.id) ? shiftOf.get(request.id) : null;
    return shift != null && occupancy.check({ requests: [request], shifts: [shift] }).fullWindows.length > 0;
  });
  const freed = new Set(overfull.flatMap(({ id }) => linkedChain(problem, id).requests.map((request) => request.id)));
  return pins.filter(({ requestId }) => !freed.has(requestId) || !promised.has(requestId));
}

interface PinSources {
  readonly base: StoredAllocation | null;
  readonly keptSlots: readonly KeptSlot[];
  /** Whether the slots in force break the latest capacity. */
  readonly isCut: boolean;
}

/**
 * The coordinator's pins, and the promised ones: of acceptances, and of slots whose change is not considered. Throws
 * RuleBroken where they clash. After a cut in capacity the promised ones give way instead, and may then be moved.
 */
export async function gatherPins(
  tx: Tx,
  snapshot: Snapshot,
  rules: Rules,
  { base, keptSlots, isCut }: PinSources,
): Promise<Decision[]> {
  const decided = await pinsOfDecisions(tx, base, snapshot);
  const known = new Set(decided.pins.map(({ requestId }) => requestId));
  const deferred = keptSlots.flatMap(({ reference: requestId, slot, fallbackShiftMinutes }) =>
    slot && fallbackShiftMinutes === undefined ? { requestId, shiftMinutes: slot.shiftMinutes } : [],
  );
  const promised = new Set([...decided.acceptedIds, ...deferred.map(({ requestId }) => requestId)]);
  let pins = [...decided.pins, ...deferred.filter(({ requestId }) => !known.has(requestId))];
  if (isCut) pins = withoutOverfull(snapshot, pins, promised);
  while (pins.length > 0) {
    const pinned = { ...rules, pins };
    const input = { problem: withWaitingLegsTied(snapshot.problem, pinned), rules: pinned };
    const clash = await inBackground("pinClash", input);
    const clashing = clash?.pins ?? (isCut ? await inBackground("competingPins", input) : []);
    const requestIds = [...new Set(clashing.map(({ requestId }) => requestId))];
    const yielding = isCut ? requestIds.filter((id) => promised.has(id)) : [];
    if (yielding.length === 0) {
      // Whether the coordinator's own competing pins can be kept is the solver's to decide.
      if (!clash) break;
      throw new RuleBroken([{ rule: "pin", message: clash.message, requestIds }, ...clash.faults], clash.message);
    }
    pins = pins.filter(({ requestId }) => !yielding.includes(requestId));
  }
  return pins;
}
