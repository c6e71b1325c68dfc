import { type AllocationIndex, firstWindows, type MovedTime, movedTime } from "#libs/coordination/versions/index.ts";
import type { Request } from "#libs/db/index.ts";
import { type Alternative, capacityReason, type FitCheck, type WindowLoad } from "#libs/evaluation/index.ts";
import { describeRequest } from "../wording.ts";
import { asAsked, type LatestRevision } from "./waiting.ts";

export interface Move extends MovedTime {
  readonly request: Request;
}

/** A waiting request against what is free. It says nothing of another airline's requests, even linked ones. */
export interface InstantCheck {
  readonly fits: boolean;
  readonly summary: string;
  readonly blockedBy: readonly WindowLoad[];
  /** On either side, its own move and then those of the requests that wait with it; none where nothing fits. */
  nearest(): { readonly earlier: readonly Move[]; readonly later: readonly Move[] };
}

function summarise(
  index: AllocationIndex,
  own: ReadonlyMap<string, LatestRevision>,
  latest: LatestRevision,
  verdict: FitCheck,
): string {
  if (verdict.fits) return "There is room at its requested time.";
  const [window] = verdict.fullWindows;
  const blocked = window && own.get(window.requestId);
  if (blocked) {
    const { message } = capacityReason([window]);
    return blocked === latest ? message : `It is linked to the ${describeRequest(blocked.request)}, and ${message}`;
  }
  const isOwn = (id: string): boolean => own.has(id) || index.slot(id)?.request.airline === latest.request.airline;
  const fault = verdict.faults.find(({ requestIds }) => requestIds.every(isOwn));
  return fault ? `${fault.message}.` : "A linked request of another airline stands in its way.";
}

/** One request's view of its group's verdict. */
export function explainVerdict(
  index: AllocationIndex,
  group: readonly LatestRevision[],
  latest: LatestRevision,
  verdict: FitCheck,
): InstantCheck {
  const others = group.filter((member) => member !== latest);
  const sameAirline = group.filter(({ request }) => request.airline === latest.request.airline);
  const own = new Map(sameAirline.map((member) => [member.request.id, member]));
  const isItsOwn = ({ requestId }: { requestId: string }): number => Number(requestId === latest.request.id);
  const fullWindows = verdict.fullWindows
    .filter(({ requestId }) => own.has(requestId))
    .sort((a, b) => isItsOwn(b) - isItsOwn(a));

  const movesOf = (alternative: Alternative | null | undefined): Move[] =>
    (alternative?.chain ?? []).flatMap(({ requestId, shiftMinutes }) => {
      const member = own.get(requestId);
      return member ? { request: member.row, ...movedTime(member.request, shiftMinutes) } : [];
    });
  const search = (): ReturnType<InstantCheck["nearest"]> => {
    const times = verdict.fits ? null : index.nearestTimes(asAsked([latest, ...others]));
    return { earlier: movesOf(times?.earlier), later: movesOf(times?.later) };
  };
  let nearest: ReturnType<typeof search> | undefined;
  return {
    fits: verdict.fits,
    summary: summarise(index, own, latest, { ...verdict, fullWindows }),
    blockedBy: firstWindows(fullWindows),
    nearest: () => (nearest ??= search()),
  };
}
