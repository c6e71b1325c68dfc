import type { AllocationIndex } from "#libs/coordination/versions/index.ts";
import type { Request } from "#libs/db/index.ts";
import { type Confirmed, confirmWhatFits } from "./auto-confirm.ts";
import { explainVerdict, type InstantCheck } from "./instant-check.ts";
import { type ChangedRequest, isCounter, keepSlots } from "./keep.ts";
import type { Outcome, PeriodState, RequestStep, Revised } from "./types.ts";
import { asAsked, type Group, type LatestRevision, linkedGroups } from "./waiting.ts";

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

/** The steps and events of the groups whose requested times have been put into `index`. */
export function confirmations(index: AllocationIndex, { atOnce, fromWaitlist }: Confirmed): Outcome {
  const rowsOf = (groups: readonly Group[]): Request[] => groups.flat().map(({ row }) => row);
  const events = [
    { kind: "confirmed_from_waitlist", requests: rowsOf(fromWaitlist) },
    { kind: "confirmed_at_once", requests: rowsOf(atOnce) },
  ] as const;
  return {
    steps: events
      .flatMap(({ requests }) => requests)
      .map((request) => ({ request, step: { kind: "allocate", slot: index.slot(request.reference) } })),
    events: events.filter(({ requests }) => requests.length > 0),
  };
}

/** Linked requests are refused together, so a change to one of them asks for the others again. */
function refusedBeside(
  live: readonly LatestRevision[],
  asking: ReadonlySet<string>,
  kept: ReadonlySet<string>,
): LatestRevision[] {
  const asks = ({ requestId }: LatestRevision): boolean => asking.has(requestId);
  return linkedGroups(live.filter((one) => asks(one) || (one.row.status === "refused" && !kept.has(one.requestId))))
    .filter((group) => group.some(asks))
    .flatMap((group) => group.filter((one) => !asks(one)));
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
  const kept = keepSlots(index, changed, live);
  const asking = new Set(changed.map(({ requestId }) => requestId).filter((id) => !kept.has(id)));
  const reopened = refusedBeside(live, asking, kept);
  for (const { requestId } of reopened) asking.add(requestId);
  const stillWaits = ({ requestId, row, request }: LatestRevision): boolean =>
    row.waitlistedAt !== null &&
    (!kept.has(requestId) || row.status === "accepted" || index.slot(request.id)?.shiftMinutes === null);
  const groups = linkedGroups(live.filter((one) => asking.has(one.requestId) || stillWaits(one)));
  const asks = (group: Group): boolean => group.some(({ requestId }) => asking.has(requestId));
  const [askingGroups, waitlist] = [groups.filter(asks), groups.filter((group) => !asks(group))];

  const none = { atOnce: [], fromWaitlist: [] };
  const confirmed = confirmations(
    index,
    state.autoConfirm ? confirmWhatFits(state.inForce, index, waitlist, askingGroups) : none,
  );
  const confirmedIds = new Set(confirmed.steps.map(({ request }) => request.id));
  const left = askingGroups.filter(([first]) => !confirmedIds.has(first.requestId));
  const others = changed.filter(({ requestId }) => !confirmedIds.has(requestId));
  const steps: RequestStep[] = [
    ...withdrawn.map((request): RequestStep => ({ request, step: { kind: "withdraw" } })),
    ...confirmed.steps,
    ...reopened.flatMap(({ requestId, row }): RequestStep | [] =>
      confirmedIds.has(requestId) ? [] : { request: row, step: { kind: "wait", slot: index.slot(row.reference) } },
    ),
    ...others.map((one): RequestStep => {
      const [request, slot, source] = [one.row, index.slot(one.row.reference), one.revised.splitFrom];
      if (!kept.has(one.requestId)) return { request, step: { kind: isCounter(one) ? "counter" : "wait", slot } };
      return { request, step: { kind: "allocate", slot, splitOff: source !== undefined }, offerOwnerId: source?.id };
    }),
  ];

  const waiting = others.filter(({ requestId }) => asking.has(requestId));
  const waitlisted = waiting.filter(startsWaiting).map(({ row }) => row);
  const check = waitlisted.length > 0 ? verdictOn(index, left, waiting) : undefined;
  return {
    steps,
    events: [
      ...confirmed.events,
      ...(waitlisted.length > 0 ? [{ kind: "waitlisted", requests: waitlisted, check } as const] : []),
    ],
  };
}
