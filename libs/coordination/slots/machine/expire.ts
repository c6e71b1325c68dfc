import { type AllocationIndex, type RequestUuid, slotFor } from "#libs/coordination/versions/index.ts";
import type { AnsweredOffer, Outcome, PeriodState, RequestStep } from "./types.ts";
import type { LatestRevision } from "./waiting.ts";

/** What becomes of offers that are open at their reply date. One that lapses takes its whole chain along. */
export function expire(
  state: PeriodState,
  index: AllocationIndex,
  overdue: readonly LatestRevision[],
  lapsingIds: ReadonlySet<RequestUuid>,
): Outcome {
  const rows = new Map(state.requests.map(({ row }) => [row.id, row]));
  const steps = new Map<string, RequestStep>();
  const answeredOffers: AnsweredOffer[] = [];
  const close = (requestId: string, status: "accepted" | "lapsed"): void => {
    const offer = state.offers.get(requestId);
    if (offer?.status !== "open") return;
    answeredOffers.push({ id: offer.id, status, counterTimeMinutes: null, answeredAt: state.now, isAnswered: false });
  };
  for (const { row } of overdue) {
    if (steps.has(row.id)) continue;
    if (!lapsingIds.has(row.id)) {
      steps.set(row.id, { request: row, step: { kind: "accept", keepWaiting: false } });
      close(row.id, "accepted");
      continue;
    }
    for (const held of index.chain(row.reference)) {
      const slot = slotFor(held, null, false);
      index.put(slot);
      steps.set(slot.requestId, { request: rows.get(slot.requestId)!, step: { kind: "allocate", slot } });
      close(slot.requestId, "lapsed");
    }
  }
  const events = (["accept", "allocate"] as const).flatMap((kind) => {
    const requests = [...steps].flatMap(([id, { step }]) => (step.kind === kind ? rows.get(id)! : []));
    return requests.length > 0 ? ({ kind: kind === "accept" ? "stood" : "lapsed", requests } as const) : [];
  });
  return { steps: [...steps.values()], events, answeredOffers };
}
