import type { AllocationIndex } from "#libs/coordination/versions/index.ts";
import { explainVerdict, type InstantCheck } from "./instant-check.ts";
import { type ChangedRequest, isCounter, keepSlots } from "./keep.ts";
import type { Outcome, PeriodState, RequestStep, Revised } from "./types.ts";
import { asAsked, type LatestRevision, linkedGroups } from "./waiting.ts";

/** A second pass lets a request take the room that a later one in its batch gives up. */
const PASSES = 2;

type Group = readonly LatestRevision[];

/** Gives each group that fits its requested times. Returns the others. */
function confirmWhatFits(index: AllocationIndex, groups: readonly Group[]): readonly Group[] {
  const confirm = (group: Group): boolean => {
    const trial = asAsked(group);
    const { fits } = index.check(trial);
    if (fits) for (const slot of trial) index.put(slot);
    return fits;
  };
  let left = groups;
  for (let pass = 0, before = Infinity; pass < PASSES && left.length < before; pass++) {
    before = left.length;
    left = left.filter((group) => !confirm(group));
  }
  // Requests that swap their slots fit only together.
  return left.length > 1 && confirm(left.flat()) ? [] : left;
}

/** A request that goes on waiting for the same thing is no news, and a counter has its own notification. */
function startsWaiting(changed: ChangedRequest): boolean {
  const { before, action } = changed.revised;
  const asksAnew = !before?.waitlistedAt || before.timeMinutes !== changed.row.timeMinutes;
  return action !== "split" && asksAnew && !isCounter(changed);
}

function verdictOn(index: AllocationIndex, left: readonly Group[], waiting: Group): InstantCheck | undefined {
  if (left.length !== 1 || waiting.some(({ row }) => row.airline !== waiting[0].row.airline)) return undefined;
  const [group] = left;
  const first = group.find(({ requestId }) => requestId === waiting[0].requestId);
  return first && explainVerdict(index, group, first, index.check(asAsked(group)));
}

/** A change that needs no room keeps its slot. One that does is confirmed or waits, and keeps its old slot meanwhile. */
export function revise(state: PeriodState, index: AllocationIndex, revised: readonly Revised[]): Outcome {
  const withdrawn = revised.filter(({ action }) => action === "withdrawn").map(({ after }) => after);
  for (const { reference } of withdrawn) if (index.slot(reference)) index.remove(reference);

  const live = state.requests.filter(({ row }) => row.status !== "withdrawn");
  const byId = new Map(live.map((latest) => [latest.requestId, latest]));
  const changed = revised.flatMap((one): ChangedRequest[] => {
    const latest = byId.get(one.after.id);
    return latest ? [{ ...latest, revised: one }] : [];
  });
  const kept = keepSlots(index, changed);
  const asking = new Set(changed.map(({ requestId }) => requestId).filter((id) => !kept.has(id)));
  const stillWaits = ({ requestId, row, request }: LatestRevision): boolean =>
    row.waitlistedAt !== null &&
    (!kept.has(requestId) || row.status === "accepted" || index.slot(request.id)?.shiftMinutes === null);
  const groups = linkedGroups(live.filter((one) => asking.has(one.requestId) || stillWaits(one))).filter((group) =>
    group.some(({ requestId }) => asking.has(requestId)),
  );

  const left = new Set(state.autoConfirm ? confirmWhatFits(index, groups) : groups);
  const confirmed = groups.filter((group) => !left.has(group)).flat();
  const confirmedIds = new Set(confirmed.map(({ requestId }) => requestId));
  const others = changed.filter(({ requestId }) => !confirmedIds.has(requestId));
  const steps: RequestStep[] = [
    ...withdrawn.map((request): RequestStep => ({ request, step: { kind: "withdraw" } })),
    ...confirmed.map(({ row }): RequestStep => {
      return { request: row, step: { kind: "allocate", slot: index.slot(row.reference) } };
    }),
    ...others.map((one): RequestStep => {
      const [request, slot, source] = [one.row, index.slot(one.row.reference), one.revised.splitFrom];
      if (!kept.has(one.requestId)) return { request, step: { kind: isCounter(one) ? "counter" : "wait", slot } };
      return { request, step: { kind: "allocate", slot, splitOff: source !== undefined }, offerOwnerId: source?.id };
    }),
  ];

  const waiting = others.filter(({ requestId }) => asking.has(requestId));
  const waitlisted = waiting.filter(startsWaiting).map(({ row }) => row);
  const check = waitlisted.length > 0 ? verdictOn(index, [...left], waiting) : undefined;
  return {
    steps,
    events: [
      ...(confirmed.length > 0
        ? [{ kind: "confirmed_at_once", requests: confirmed.map(({ row }) => row) } as const]
        : []),
      ...(waitlisted.length > 0 ? [{ kind: "waitlisted", requests: waitlisted, check } as const] : []),
    ],
  };
}
