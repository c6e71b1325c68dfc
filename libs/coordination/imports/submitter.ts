import {
  type Call,
  canSubmit,
  forbidden,
  type PeriodAccess,
  readPeriod,
  requestsFor,
  requireOpen,
} from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";

/** A period in which the caller may change requests. Asked before a file is read, which is costly. */
export async function periodToSubmitIn(
  call: Call,
  periodId: string,
): Promise<{ period: Period; access: PeriodAccess }> {
  const { period, access } = await readPeriod(call, periodId);
  if (!canSubmit(access)) throw forbidden("You may not change requests.");
  requireOpen(period);
  return { period, access };
}

/** A file with nothing of the caller's is forbidden. One with some rows of others gets an error on each. */
export function requireOwnAirline(access: PeriodAccess, requests: readonly { readonly airline: string }[]): void {
  if (requests.length === 0 || requests.some(({ airline }) => requestsFor(access, airline))) return;
  throw forbidden(`You may not submit requests for ${requests[0].airline}.`);
}
