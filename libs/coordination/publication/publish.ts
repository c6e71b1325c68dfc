import { queueSals } from "#libs/coordination/outbox/index.ts";
import {
  accessTo,
  announce,
  audit,
  type Call,
  groupByAirline,
  type NewNotification,
  notify,
  type PeriodAccess,
  type PeriodChange,
  Refusal,
  requireCoordinator,
  validNote,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { validReplyDate, writeTransition } from "#libs/coordination/slots/index.ts";
import { counted } from "#libs/domain/index.ts";
import { loadAllocation, readVersion, requireFeasible, takingTurns } from "#libs/coordination/versions/index.ts";
import { type Period, type Tx } from "#libs/db/index.ts";
import { catchUp } from "./catch-up.ts";
import { changeOnPlan } from "./change-on-plan.ts";
import type { InputChange } from "./input-changes.ts";
import { announcePublishing } from "./load-ahead.ts";
import { planAhead } from "./plan-ahead.ts";
import { type AirlineImpact, type LostSlot, planPublication } from "./plan.ts";

const MAX_LISTED_CHANGES = 100;

export interface PublishPreview {
  readonly airlines: readonly AirlineImpact[];
  readonly changes: readonly InputChange[];
  readonly changeCount: number;
  readonly lostSlots: readonly LostSlot[];
  readonly warnings: readonly string[];
}

class InputsChanged extends Refusal {
  readonly changes: readonly InputChange[];
  readonly changeCount: number;

  constructor(number: number, changes: readonly InputChange[]) {
    const others =
      changes.length > 1
        ? ` There ${changes.length > 2 ? "are" : "is"} ${counted(changes.length - 1, "more change")}.`
        : "";
    super("inputs_changed", `Version ${number} is out of date. ${changes[0].message}${others} Solve or replan again.`);
    this.changes = changes.slice(0, MAX_LISTED_CHANGES);
    this.changeCount = changes.length;
  }
}

/** A version is published once. To go back to an old one, restore it. */
export function mayPublish(access: PeriodAccess, wasPublished: boolean): boolean {
  return access.isOpen && access.coordinates && !wasPublished;
}

async function warningsOn(tx: Tx, { id: periodId, submissionDeadline }: Period): Promise<string[]> {
  const warnings: string[] = [];
  if (submissionDeadline && submissionDeadline > new Date()) {
    const deadline = `${submissionDeadline.toISOString().slice(0, 16).replace("T", " ")} UTC`;
    warnings.push(
      `Airlines may submit until ${deadline}. Requests that come after this publication get only the room that it leaves.`,
    );
  }
  const claims = await tx.request.count({
    where: { periodId, status: { not: "withdrawn" }, priorityClass: { not: "other" }, priorityConfirmed: false },
  });
  if (claims > 0) {
    const subject = counted(claims, "priority claim has", "priority claims have");
    warnings.push(`${subject} not been reviewed. A class counts only once it is confirmed.`);
  }
  return warnings;
}

// A list of versions asks for all of their previews at once, and each reads every request.
const inTurn = takingTurns();

/** Null for all but the coordinator. */
export async function previewPublication(
  call: Call,
  period: Period,
  versionId: string,
): Promise<PublishPreview | null> {
  if (!accessTo(call.actor, period).readsDrafts) return null;
  const { prisma } = call.db;
  const { airlines, changes, lostSlots } = await inTurn(call, async () =>
    planPublication(prisma, period, await loadAllocation(prisma, versionId)),
  );
  const warnings = await warningsOn(prisma, period);
  return { airlines, changes: changes.slice(0, MAX_LISTED_CHANGES), changeCount: changes.length, lostSlots, warnings };
}

function describeImpact({ confirmed, offered, rejected, refused, changed }: Omit<AirlineImpact, "airline">): string {
  const parts = [
    `${confirmed.toLocaleString("en")} confirmed`,
    counted(offered, "new offer"),
    `${rejected.toLocaleString("en")} rejected`,
  ];
  if (refused > 0) parts.push(`${refused.toLocaleString("en")} still refused`);
  if (changed > 0) parts.push(`${counted(changed, "held slot")} changed`);
  return parts.join(", ");
}

async function report(
  change: PeriodChange,
  number: number,
  airlines: readonly AirlineImpact[],
  note: string | null,
): Promise<void> {
  const { tx, period } = change;
  const sum = (count: Exclude<keyof AirlineImpact, "airline">): number =>
    airlines.reduce((total, impact) => total + impact[count], 0);
  const all = {
    confirmed: sum("confirmed"),
    offered: sum("offered"),
    rejected: sum("rejected"),
    refused: sum("refused"),
    changed: sum("changed"),
  };
  await audit(change, { summary: `Published version ${number}: ${describeImpact(all)}.` });

  const groups = await groupByAirline(change, airlines, ({ airline }) => airline);
  const operators = await tx.organisation.findMany({
    where: { operatedAirports: { some: { code: { in: period.airportCodes } } } },
    select: { id: true },
  });
  const notification = (organisationId: string, detail: string): NewNotification => ({
    organisationId,
    periodId: period.id,
    kind: "version_published",
    message: `Version ${number} is published.${detail}${note ? ` The coordinator writes: ${note}` : ""}`,
  });
  await notify(tx, [
    ...groups.map(({ airline, ownerId, own }) => notification(ownerId, ` For ${airline}: ${describeImpact(own[0])}.`)),
    ...operators.map(({ id }) => notification(id, "")),
  ]);
  for (const topic of ["period", "requests", "offers"] as const) await announce(tx, period.id, topic, "everyone");
}

/** Returns the id of the version then in force. */
export async function publishVersion(
  call: Call,
  {
    idempotencyKey,
    ...input
  }: { id: string; note?: string | null; replyBy?: Date | null; idempotencyKey?: string | null },
): Promise<string> {
  const { version, access } = await readVersion(call, input.id, "id");
  requireCoordinator(access);
  await announcePublishing(call.db, version);
  const replyBy = input.replyBy ?? undefined;
  const options = { action: "publishVersion", periodId: version.periodId, input, idempotencyKey, what: "version" };
  return changeOnPlan(
    call,
    options,
    () => planAhead(call.db, version, replyBy),
    async (change, { plan, pace }) => {
      const { tx, period, access } = change;
      const wasPublished = (await tx.publication.count({ where: { versionId: version.id } })) > 0;
      if (!mayPublish(access, wasPublished)) {
        const remedy =
          period.publishedVersionId === version.id ? "it is in force" : "restore it as a new version instead";
        throw wrongState(`Version ${version.number} has been published already: ${remedy}.`, "id");
      }
      const note = validNote(input.note);
      validReplyDate(input.replyBy);

      const allocation = await loadAllocation(tx, version.id);
      const { changes, transition, airlines, revisedIds } =
        plan ?? (await planPublication(tx, period, allocation, replyBy));
      if (changes.length > 0) throw new InputsChanged(version.number, changes);
      requireFeasible(allocation, access);
      await writeTransition(change, transition, { versionId: version.id, isNew: true, note }, pace);
      await report(change, version.number, airlines, note);
      const inForceId = await catchUp(change, allocation, revisedIds);
      await queueSals(call, change, inForceId);
      return inForceId;
    },
  );
}
