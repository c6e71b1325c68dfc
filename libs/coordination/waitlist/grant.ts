import {
  accessTo,
  announce,
  type Call,
  changePeriod,
  invalid,
  notFound,
  notify,
  type PeriodAccess,
  requireActor,
  requireCoordinator,
  requireOpen,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { currentRequests, describeRequest, type RequestRef } from "#libs/coordination/requests/store/index.ts";
import { firstWindows, RuleBroken } from "#libs/coordination/versions/index.ts";
import type { Period, Request } from "#libs/db/index.ts";
import { capacityReason, type Fault, type FitCheck } from "#libs/evaluation/index.ts";
import { requireInForce } from "#libs/coordination/slots/in-force.ts";
import { waitingGroups } from "#libs/coordination/slots/instant-check.ts";
import { auditAirlines, designatorsOf, noticesAbout, subjectOf } from "#libs/coordination/slots/notices.ts";
import { asAsked } from "#libs/coordination/slots/present.ts";
import { enact } from "#libs/coordination/slots/publication.ts";

const MAX_LISTED_FAULTS = 20;

export function mayGrant(period: Period, access: PeriodAccess, request: Request): boolean {
  return period.phase !== "closed" && access.coordinates && request.waitlistedAt !== null;
}

function faultsOf({ faults, fullWindows }: FitCheck): Fault[] {
  const full = fullWindows.slice(0, MAX_LISTED_FAULTS).map((window): Fault => ({
    rule: "capacity",
    message: `${window.requestId} does not fit: ${capacityReason([window]).message.replace(/\.$/, "")}`,
    requestIds: [window.requestId],
    window: firstWindows([window])[0],
  }));
  return [...faults, ...full].slice(0, MAX_LISTED_FAULTS);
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

    const inForce = await requireInForce(tx, period.id);
    const { book } = inForce;
    const requests = (
      await waitingGroups(
        tx,
        refs.map(({ id }) => id),
      )
    ).flat();
    const trial = asAsked(requests);
    const faults = faultsOf(book.check(trial));
    if (faults.length > 0) throw new RuleBroken(faults, `${faults[0].message}.`);
    const { changes } = book.sketch(() => trial.forEach((slot) => book.put(slot.request.id, slot)));
    const outcomes = requests.map(({ row }, index) => ({ row, slot: trial[index] }));
    const versionId = await enact(change, inForce, { origin: "granted_request", changes, outcomes });

    const rows = requests.map(({ row }) => row);
    const message = (own: readonly Request[]): string => `The coordinator confirmed ${subjectOf(own)}.`;
    await auditAirlines(change, rows, (own) => `Granted ${subjectOf(own)}.`);
    await notify(tx, await noticesAbout(change, rows, { to: "airline", kind: "request_confirmed", message }));
    await announce(tx, period.id, "requests", designatorsOf(rows));
    await announce(tx, period.id, "offers", designatorsOf(rows));
    return versionId;
  });
}
