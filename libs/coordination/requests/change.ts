import {
  announce,
  audit,
  groupByAirline,
  type NewNotification,
  notify,
  type PeriodChange,
} from "#libs/coordination/platform/index.ts";
import { applyCommand, describeRequest, type Revised } from "#libs/coordination/slots/index.ts";
import { counted, groupBy } from "#libs/domain/index.ts";
import { type RequestChanges, type Stored, storeRequestChanges } from "./store/index.ts";

const AS_LIST = new Intl.ListFormat("en-GB");

/** `submitted 12 requests and withdrew the CZ3101 departure at CAN`. */
function describeChanges(revised: readonly Revised[]): string {
  const parts = [...groupBy(revised, ({ action }) => (action === "withdrawn" ? "withdrew" : action))].map(
    ([verb, group]) =>
      `${verb} ${group.length === 1 ? `the ${describeRequest(group[0].after)}` : counted(group.length, "request")}`,
  );
  return AS_LIST.format(parts);
}

/** Tells the other side: the coordinator of what an airline did, and an airline of what was done in its name. */
function notificationOf(
  { period, access }: PeriodChange,
  airlineId: string,
  revised: readonly Revised[],
): NewNotification {
  const { airline, id } = revised[0].after;
  const about = { periodId: period.id, requestId: revised.length === 1 ? id : undefined };
  if (access.coordinates) {
    const kind = revised.some(({ action }) => action === "reviewed") ? "priority_reviewed" : "requests_changed";
    return { ...about, organisationId: airlineId, kind, message: `The coordinator ${describeChanges(revised)}.` };
  }
  const isLate = revised.some(({ before, after, splitFrom }) => after.late && !(before ?? splitFrom)?.late);
  return {
    ...about,
    organisationId: period.coordinatorId,
    kind: isLate ? "late_request" : "requests_changed",
    message: `${airline} ${describeChanges(revised)}${isLate ? ", after the deadline" : ""}.`,
  };
}

/** Stores changes to requests with all that goes with them: audit, inbox, and after publication the instant check. */
export async function changeRequests(change: PeriodChange, changes: RequestChanges): Promise<Stored> {
  const { tx, period } = change;
  const stored = await storeRequestChanges(change, changes);
  if (stored.revised.length === 0) return stored;
  const groups = await groupByAirline(change, stored.revised, ({ after }) => after.airline);
  const entries = groups.map(({ airline, ownerId, own }) => ({
    organisationId: ownerId,
    summary: `For ${airline}: ${describeChanges(own)}.`,
  }));
  await audit(change, ...entries);
  await notify(
    tx,
    groups.map(({ ownerId, own }) => notificationOf(change, ownerId, own)),
  );
  const designators = groups.map(({ airline }) => airline);
  await announce(tx, period.id, "requests", designators);
  if (period.publishedVersionId !== null) {
    await applyCommand(change, { kind: "revise", revised: stored.revised });
    await announce(tx, period.id, "offers", designators);
  }
  return stored;
}
