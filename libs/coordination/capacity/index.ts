import { IssueList, inInput, notify, type PeriodChange, wrongState } from "#libs/coordination/platform/index.ts";
import {
  checkCoordinated,
  type DraftForm,
  draftMutations,
  inWindowsForm,
  type WindowsForm,
  windowsOf,
} from "#libs/coordination/drafts/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import { type CapacityRow, checkCapacityRow, checkCapacitySize } from "#libs/domain/index.ts";

interface CapacityForm extends DraftForm {
  readonly limits: readonly (WindowsForm & Pick<CapacityRow, "kind" | "windowMinutes" | "stepMinutes" | "limit">)[];
}

function validRows({ limits }: CapacityForm, period: Period): CapacityRow[] {
  const rows = limits.map(({ kind, windowMinutes, stepMinutes, limit, ...form }) => ({
    ...windowsOf(form, period),
    kind,
    windowMinutes,
    stepMinutes,
    limit,
  }));
  const issueList = new IssueList();
  if (issueList.add(checkCapacitySize(rows, period), inInput("", { capacities: "limits" }))) {
    rows.forEach((row, index) => {
      const locate = inWindowsForm(`limits.${index}`);
      if (issueList.add(checkCapacityRow(row, period), locate)) issueList.add(checkCoordinated(row, period), locate);
    });
  }
  issueList.refuseErrors();
  return rows;
}

export async function capacityRows(tx: Tx, ids: readonly string[]): Promise<Map<string, CapacityRow[]>> {
  const found = await tx.capacityDeclaration.findMany({
    where: { id: { in: [...ids] } },
    select: { id: true, rows: true },
  });
  return new Map(found.map(({ id, rows }) => [id, rows as unknown as CapacityRow[]]));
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

export const capacityDrafts = draftMutations({
  kind: "capacity",
  actions: { save: "saveCapacityDraft", publish: "publishCapacity", discard: "discardCapacityDraft" },
  contentOf: validRows,
  async onPublish(change, { id, number }) {
    const rows = (await capacityRows(change.tx, [id])).get(id);
    if (rows?.length === 0) throw wrongState("The draft has no limits. Add one first.");
    await notifyAffected(change, number);
  },
});
