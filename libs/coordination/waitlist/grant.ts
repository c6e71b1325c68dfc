import {
  announce,
  type Call,
  changePeriod,
  type PeriodAccess,
  requireCoordinator,
  requireOpen,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { currentRequests, periodIdOf, type RequestRef } from "#libs/coordination/requests/index.ts";
import { applyCommand, describeRequest, designatorsOf } from "#libs/coordination/slots/index.ts";
import type { Request } from "#libs/db/index.ts";

export function mayGrant(access: PeriodAccess, request: Request): boolean {
  return access.isOpen && access.coordinates && request.waitlistedAt !== null;
}

/** Gives all of them their requested times, or none. Returns the id of the version that it publishes. */
export async function grantRequests(
  call: Call,
  { requests: refs, idempotencyKey }: { requests: readonly RequestRef[]; idempotencyKey?: string | null },
): Promise<string> {
  const periodId = await periodIdOf(call, refs, "requests.0.id");
  return changePeriod(call, { action: "grantRequests", periodId, input: refs, idempotencyKey }, async (change) => {
    const { tx, period } = change;
    const named = await currentRequests(change, refs, (index) => `requests.${index}.id`);
    requireCoordinator(change.access);
    requireOpen(period);
    named.forEach((row, index) => {
      if (mayGrant(change.access, row)) return;
      throw wrongState(`The ${describeRequest(row)} is not on the waitlist.`, `requests.${index}.id`);
    });

    const { versionId, slots } = await applyCommand(change, { kind: "grant", requestIds: named.map(({ id }) => id) });
    const rows = slots.flatMap(({ after }) => after?.request ?? []);
    await announce(tx, period.id, "requests", designatorsOf(rows));
    await announce(tx, period.id, "offers", designatorsOf(rows));
    return versionId;
  });
}
