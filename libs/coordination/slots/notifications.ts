import {
  airlineOwners,
  audit,
  groupBy,
  type NewNotification,
  type PeriodChange,
} from "#libs/coordination/platform/index.ts";
import type { NotificationKind, Request } from "#libs/db/index.ts";
import { isOneFlight } from "./wording.ts";

export function designatorsOf(requests: readonly Pick<Request, "airline">[]): string[] {
  return [...new Set(requests.map(({ airline }) => airline))];
}

/** One notification for each airline among `requests`: a season's import must not flood an inbox. */
export async function notificationsAbout(
  { tx, period }: Pick<PeriodChange, "tx" | "period">,
  requests: readonly Request[],
  notification: { to: "airline" | "coordinator"; kind: NotificationKind; message(own: readonly Request[]): string },
): Promise<NewNotification[]> {
  if (requests.length === 0) return [];
  const groups = groupBy(requests, (request) => request.airline);
  const owners = notification.to === "airline" ? await airlineOwners(tx, groups.keys()) : undefined;
  return [...groups].map(([airline, own]) => ({
    organisationId: owners?.get(airline) ?? period.coordinatorId,
    periodId: period.id,
    requestId: isOneFlight(own) ? own[0].id : undefined,
    kind: notification.kind,
    message: notification.message(own),
  }));
}

/** One audit event for each airline among `requests`, which that airline may read. */
export async function auditAirlines(
  change: PeriodChange,
  requests: readonly Request[],
  summary: (own: readonly Request[]) => string,
): Promise<void> {
  if (requests.length === 0) return;
  const groups = groupBy(requests, (request) => request.airline);
  const owners = await airlineOwners(change.tx, groups.keys());
  const about = { action: change.action, periodId: change.period.id };
  await audit(
    change,
    ...[...groups].map(([airline, own]) => ({ ...about, organisationId: owners.get(airline), summary: summary(own) })),
  );
}
