import {
  accessTo,
  type Call,
  inInput,
  IssueList,
  notify,
  type PeriodChange,
  requireCoordinator,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import {
  checkWindows,
  defineDrafts,
  type DraftForm,
  findContents,
  type WindowsForm,
  windowsOf,
} from "#libs/coordination/drafts/index.ts";
import type { Period } from "#libs/db/index.ts";
import { type CapacityRow, checkCapacityRow, checkCapacitySize } from "#libs/domain/index.ts";
import { readCapacities } from "#libs/formats/index.ts";
import { breachUnder, type CapacityBreach } from "./breach.ts";

interface CapacityForm extends DraftForm {
  readonly limits: readonly (WindowsForm & Pick<CapacityRow, "kind" | "windowMinutes" | "stepMinutes" | "limit">)[];
}

function validRows(limits: CapacityForm["limits"], period: Period): CapacityRow[] {
  const rows = limits.map(({ kind, windowMinutes, stepMinutes, limit, ...form }) => ({
    ...windowsOf(form, period),
    kind,
    windowMinutes,
    stepMinutes,
    limit,
  }));
  const issueList = new IssueList();
  if (issueList.add(checkCapacitySize(rows, period), inInput("", { capacities: "limits" }))) {
    rows.forEach((row, index) =>
      checkWindows(issueList, `limits.${index}`, row, period, checkCapacityRow(row, period)),
    );
  }
  issueList.refuseErrors();
  return rows;
}

async function notifyAffected({ tx, period }: PeriodChange, number: number): Promise<void> {
  const periodId = period.id;
  const affected = await tx.organisation.findMany({
    where: {
      OR: [
        { airlines: { some: { requests: { some: { periodId } } } } },
        { operatedAirports: { some: { code: { in: period.airportCodes } } } },
      ],
    },
  });
  const message = `Capacity declaration ${number} is published.`;
  await notify(
    tx,
    affected.map((each) => ({ organisationId: each.id, periodId, kind: "capacity_published", message })),
  );
}

async function notifyOfBreach({ tx, period }: PeriodChange, number: number, rows: CapacityRow[]): Promise<void> {
  const breach = await breachUnder(tx, period, rows);
  if (!breach) return;
  const message = `Capacity declaration ${number} needs a replan. ${breach.summary}`;
  await notify(tx, [
    { organisationId: period.coordinatorId, periodId: period.id, kind: "capacity_published", message },
  ]);
}

/** What publishing these limits would do to the slots in force. It saves nothing. */
export function previewBreach(
  call: Call,
  period: Period,
  limits: CapacityForm["limits"],
): Promise<CapacityBreach | null> {
  requireCoordinator(accessTo(call.actor, period));
  return breachUnder(call.db.prisma, period, validRows(limits, period));
}

export const capacityDrafts = defineDrafts({
  kind: "capacity",
  actions: { save: "saveCapacityDraft", publish: "publishCapacity", discard: "discardCapacityDraft" },
  contentOf: (form: CapacityForm, period) => validRows(form.limits, period),
  read: readCapacities,
  async onPublish(change, { id, number }) {
    const [{ content }] = await findContents(change.tx, "capacity", [id]);
    if (content.length === 0) throw wrongState("The draft has no limits. Add one first.");
    await notifyAffected(change, number);
    await notifyOfBreach(change, number, content);
  },
});
