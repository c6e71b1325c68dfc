import {
  accessTo,
  announce,
  type Call,
  changePeriod,
  invalid,
  notFound,
  type PeriodAccess,
  requireActor,
  requireCoordinator,
  requireOpen,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { currentRequests, type RequestRef } from "#libs/coordination/requests/index.ts";
import { applyCommand, describeRequest, designatorsOf } from "#libs/coordination/slots/index.ts";
import type { Period, Request } from "#libs/db/index.ts";

export function mayGrant(period: Period, access: PeriodAccess, request: Request): boolean {
  return period.phase !== "closed" && access.coordinates && request.waitlistedAt !== null;
}

/** Gives all of them their requested times, or none. Returns the id of the version that it publishes. */
export async function grantRequests(
  call: Call,
  { requests: refs, idempotencyKey }: { requests: readonly RequestRef[]; idempotencyKey?: string | null },
): Promise<string> {
  const actor = requireActor(call);
  if (refs.length === 0) throw invalid("requests", "Name at least one request.");
  const first = await call.db.prisma.request.findUnique({ where: { id: refs[0].id }, select: { period: true } });
  const access = first && accessTo(actor, first.period);
  if (!first || !access?.takesPart) throw notFound("request", "requests.0.id");

  const options = { action: "grantRequests", periodId: first.period.id, input: refs, idempotencyKey };
  return changePeriod(call, options, async (change) => {
    const { tx, period } = change;
    const named = await currentRequests(change, refs, (index) => `requests.${index}.id`);
    requireCoordinator(change.access);
    requireOpen(period);
    named.forEach((row, index) => {
      if (mayGrant(period, change.access, row)) return;
      throw wrongState(`The ${describeRequest(row)} is not on the waitlist.`, `requests.${index}.id`);
    });

    const { versionId, slots } = await applyCommand(change, { kind: "grant", requestIds: named.map(({ id }) => id) });
    const rows = slots.flatMap(({ after }) => after?.request ?? []);
    await announce(tx, period.id, "requests", designatorsOf(rows));
    await announce(tx, period.id, "offers", designatorsOf(rows));
    return versionId;
  });
}
