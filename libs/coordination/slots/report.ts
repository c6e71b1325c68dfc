import { type NewNotification, notify, type PeriodChange } from "#libs/coordination/platform/index.ts";
import type { NotificationKind, Request } from "#libs/db/index.ts";
import { counted, formatTime } from "#libs/domain/index.ts";
import type { InstantCheck, SlotEvent } from "./machine/index.ts";
import { auditAirlines, notificationsAbout } from "./notifications.ts";
import { subjectOf } from "./wording.ts";

type Message = (own: readonly Request[]) => string;

function adviceOn(check: InstantCheck): string {
  if (check.fits) return " There is room, and the coordinator will decide.";
  const { earlier, later } = check.nearest();
  const times = [earlier, later].flatMap(([move]) => (move ? formatTime(move.timeMinutes) : []));
  return ` ${check.summary}${times.length > 0 ? ` Nearest free: ${times.join(" and ")}.` : ""}`;
}

async function toBothSides(
  change: PeriodChange,
  requests: readonly Request[],
  kind: NotificationKind,
  message: Message,
): Promise<NewNotification[]> {
  return [
    ...(await notificationsAbout(change, requests, { to: "airline", kind, message })),
    ...(await notificationsAbout(change, requests, { to: "coordinator", kind, message })),
  ];
}

async function reportEvent(change: PeriodChange, event: SlotEvent): Promise<NewNotification[]> {
  switch (event.kind) {
    case "confirmed_at_once": {
      const message: Message = (own) => `Confirmed at once: ${subjectOf(own)}.`;
      await auditAirlines(change, event.requests, message);
      return toBothSides(change, event.requests, "request_confirmed", message);
    }
    case "waitlisted": {
      const advice = event.check ? adviceOn(event.check) : "";
      return toBothSides(change, event.requests, "waitlisted", (own) => `On the waitlist: ${subjectOf(own)}.${advice}`);
    }
    case "granted": {
      await auditAirlines(change, event.requests, (own) => `Granted ${subjectOf(own)}.`);
      const message: Message = (own) => `The coordinator confirmed ${subjectOf(own)}.`;
      return notificationsAbout(change, event.requests, { to: "airline", kind: "request_confirmed", message });
    }
    case "room_freed": {
      const [{ groups }, { period }] = [event, change];
      const isOne = groups.length === 1;
      const subject = isOne ? subjectOf(groups[0]) : counted(groups.flat().length, "request");
      const message = `A slot was handed back, and there is now room for ${subject} on the waitlist.`;
      const about = { periodId: period.id, requestId: isOne ? groups[0][0].id : undefined };
      return [{ ...about, organisationId: period.coordinatorId, kind: "room_on_waitlist", message }];
    }
  }
}

/** Puts events into the audit log and the inboxes. */
export async function reportEvents(change: PeriodChange, events: readonly SlotEvent[]): Promise<void> {
  const notifications: NewNotification[] = [];
  for (const event of events) notifications.push(...(await reportEvent(change, event)));
  await notify(change.tx, notifications);
}
