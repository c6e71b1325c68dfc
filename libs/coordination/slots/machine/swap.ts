import { wrongState } from "#libs/coordination/platform/index.ts";
import { type AllocationIndex, RuleBroken, slotFor } from "#libs/coordination/versions/index.ts";
import { describeWindow } from "#libs/evaluation/index.ts";
import { describeRequest } from "../wording.ts";
import { requireFit } from "./grant.ts";
import type { Outcome, PeriodState, RequestStep, Revised } from "./types.ts";
import type { LatestRevision } from "./waiting.ts";

/** Gives every swapped request the time that it now asks for, with all of them in their new places. Throws unless all fit. */
export function swap(state: PeriodState, index: AllocationIndex, revised: readonly Revised[]): Outcome {
  const byId = new Map(state.requests.map((latest) => [latest.requestId, latest]));
  const gone = revised.filter(({ action }) => action === "withdrawn").map(({ after }) => after);
  const staying = revised
    .filter(({ action }) => action !== "withdrawn")
    .map(({ action, after: request }) => {
      const latest = byId.get(request.id) as LatestRevision;
      const held = index.slot(request.reference);
      if (action === "swapped") return { request, slot: slotFor(latest, 0, false) };
      // Only its link to a swapped request has changed.
      if (held?.shiftMinutes == null || request.waitlistedAt || request.status === "refused")
        throw wrongState(`The ${describeRequest(request)} is linked to one of these slots, and is not settled.`);
      return { request, slot: slotFor(latest, held.shiftMinutes, held.pinned) };
    });
  for (const { reference } of gone) index.remove(reference);
  const slots = staying.map(({ slot }) => slot);
  requireFit(index, slots);
  for (const slot of slots) index.put(slot);
  const window = state.inForce.overfilledBy(index.changes());
  if (window) {
    const message = describeWindow(window);
    throw new RuleBroken([{ rule: "capacity", message, requestIds: [], window }], `${message}.`);
  }
  const steps: RequestStep[] = [
    ...gone.map((request): RequestStep => ({ request, step: { kind: "withdraw" } })),
    ...staying.map(({ request, slot }): RequestStep => ({ request, step: { kind: "allocate", slot } })),
  ];
  return { steps, events: [] };
}
