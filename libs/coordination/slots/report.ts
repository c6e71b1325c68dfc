// What goes into the audit log and the inboxes.
import {
  announce,
  audit,
  groupByAirline,
  notify,
  type PeriodChange,
  SYSTEM_ACTOR,
} from "#libs/coordination/platform/index.ts";
import type { NotificationKind, Request } from "#libs/db/index.ts";
import { counted, formatTime } from "#libs/domain/index.ts";
import { describeWindow } from "#libs/evaluation/index.ts";
import type { InstantCheck, SlotEvent } from "./machine/index.ts";
import { isOneFlight, subjectOf } from "./wording.ts";

/** About one airline's requests. */
type Message = (own: readonly Request[]) => string;

const BOTH_SIDES = ["airline", "coordinator"] as const;

export function designatorsOf(requests: readonly Pick<Request, "airline">[]): string[] {
  return [...new Set(requests.map(({ airline }) => airline))];
}

/** Each side in `to` gets one notification for each airline among `requests`. */
export async function notifyAbout(
  change: PeriodChange,
  requests: readonly Request[],
  { to, kind, message }: { to: readonly (typeof BOTH_SIDES)[number][]; kind: NotificationKind; message: Message },
): Promise<void> {
  const { tx, period } = change;
  const groups = await groupByAirline(change, requests, ({ airline }) => airline);
  const notifications = to.flatMap((side) =>
    groups.map(({ ownerId, own }) => ({
      organisationId: side === "airline" ? ownerId : period.coordinatorId,
      periodId: period.id,
      requestId: isOneFlight(own) ? own[0].id : undefined,
      kind,
      message: message(own),
    })),
  );
  await notify(tx, notifications);
}

/** One audit event for each airline among `requests`, which that airline may read. */
export async function auditAirlines(
  change: PeriodChange,
  requests: readonly Request[],
  summary: Message,
): Promise<void> {
  const groups = await groupByAirline(change, requests, ({ airline }) => airline);
  await audit(change, ...groups.map(({ ownerId, own }) => ({ organisationId: ownerId, summary: summary(own) })));
}

function adviceOn(check: InstantCheck): string {
  if (check.fits) return " There is room, and the coordinator will decide.";
  const { earlier, later } = check.nearest();
  const times = [earlier, later].flatMap(([move]) => (move ? formatTime(move.timeMinutes) : []));
  return ` ${check.summary}${times.length > 0 ? ` Nearest free: ${times.join(" and ")}.` : ""}`;
}

/** For what is decided about an airline's requests by anyone but itself, so that its open pages must be told too. */
async function reportDecision(
  change: PeriodChange,
  requests: readonly Request[],
  summary: Message,
  notification: Parameters<typeof notifyAbout>[2],
): Promise<void> {
  await auditAirlines(change, requests, summary);
  await notifyAbout(change, requests, notification);
  for (const topic of ["requests", "offers"] as const) {
    await announce(change.tx, change.period.id, topic, designatorsOf(requests));
  }
}

export async function reportEvent(change: PeriodChange, event: SlotEvent): Promise<void> {
  switch (event.kind) {
    case "confirmed_at_once": {
      const message: Message = (own) => `Confirmed at once: ${subjectOf(own)}.`;
      await auditAirlines(change, event.requests, message);
      return notifyAbout(change, event.requests, { to: BOTH_SIDES, kind: "request_confirmed", message });
    }
    case "waitlisted": {
      const advice = event.check ? adviceOn(event.check) : "";
      const message: Message = (own) => `On the waitlist: ${subjectOf(own)}.${advice}`;
      return notifyAbout(change, event.requests, { to: BOTH_SIDES, kind: "waitlisted", message });
    }
    case "confirmed_from_waitlist": {
      const message: Message = (own) => `Confirmed from the waitlist: ${subjectOf(own)}.`;
      const automatic = { ...change, actor: SYSTEM_ACTOR, action: "confirmFromWaitlist" };
      return reportDecision(automatic, event.requests, message, { to: BOTH_SIDES, kind: "request_confirmed", message });
    }
    case "granted": {
      const message: Message = (own) => `The coordinator confirmed ${subjectOf(own)}.`;
      const summary: Message = (own) => `Granted ${subjectOf(own)}.`;
      return reportDecision(change, event.requests, summary, { to: ["airline"], kind: "request_confirmed", message });
    }
    case "offered": {
      const message: Message = (own) => `The coordinator offers another time for ${subjectOf(own)}.`;
      const summary: Message = (own) => `Offered another time for ${subjectOf(own)}.`;
      return reportDecision(change, event.requests, summary, { to: ["airline"], kind: "time_offered", message });
    }
    case "refused": {
      const message: Message = (own) => `The coordinator refused ${subjectOf(own)}: ${event.reason}`;
      const summary: Message = (own) => `Refused ${subjectOf(own)}: ${event.reason}`;
      return reportDecision(change, event.requests, summary, { to: ["airline"], kind: "request_refused", message });
    }
    case "stood":
    case "lapsed": {
      const result = event.kind === "stood" ? "What was offered counts as accepted" : "What was offered has gone back";
      const message: Message = (own) => `The reply date has passed for ${subjectOf(own)}. ${result}.`;
      return reportDecision(change, event.requests, message, { to: BOTH_SIDES, kind: "reply_date_passed", message });
    }
    case "limit_exceeded": {
      const { id: periodId, coordinatorId: organisationId } = change.period;
      const message = `A slot was handed back, and those that remain need a replan. ${describeWindow(event.window)}.`;
      return notify(change.tx, [{ periodId, organisationId, kind: "requests_changed", message }]);
    }
    case "room_freed": {
      const [{ groups }, { tx, period }] = [event, change];
      const isOne = groups.length === 1;
      const subject = isOne ? subjectOf(groups[0]) : counted(groups.flat().length, "request");
      const message = `A slot was handed back, and there is now room for ${subject} on the waitlist.`;
      const about = { periodId: period.id, requestId: isOne ? groups[0][0].id : undefined };
      return notify(tx, [{ ...about, organisationId: period.coordinatorId, kind: "room_on_waitlist", message }]);
    }
  }
}
