import { type Call, changePeriod, Findings, inInput, notify, wrongState } from "#libs/coordination/core/index.ts";
import {
  checkCoordinated,
  discardDraft,
  inWindowsForm,
  publishDraft,
  saveDraft,
  type WindowsForm,
  windowsOf,
} from "#libs/coordination/drafts/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import { type CapacityRow, checkCapacityRow, checkCapacitySize } from "#libs/domain/index.ts";

interface CapacityForm {
  readonly periodId: string;
  readonly expectedRevision?: number | null;
  readonly limits: readonly (WindowsForm & Pick<CapacityRow, "kind" | "windowMinutes" | "stepMinutes" | "limit">)[];
  readonly note?: string | null;
}

function validRows({ limits }: CapacityForm, period: Period): CapacityRow[] {
  const rows = limits.map(({ kind, windowMinutes, stepMinutes, limit, ...form }) => ({
    ...windowsOf(form, period),
    kind,
    windowMinutes,
    stepMinutes,
    limit,
  }));
  const findings = new Findings();
  if (findings.add(checkCapacitySize(rows, period), inInput("", { capacities: "limits" }))) {
    rows.forEach((row, index) => {
      const locate = inWindowsForm(`limits.${index}`);
      if (findings.add(checkCapacityRow(row, period), locate)) findings.add(checkCoordinated(row, period), locate);
    });
  }
  findings.settle();
  return rows;
}

export async function capacityRows(tx: Tx, ids: readonly string[]): Promise<Map<string, CapacityRow[]>> {
  const found = await tx.capacityDeclaration.findMany({
    where: { id: { in: [...ids] } },
    select: { id: true, rows: true },
  });
  return new Map(found.map(({ id, rows }) => [id, rows as unknown as CapacityRow[]]));
}

/** Returns the draft's id. */
export function saveCapacityDraft(call: Call, input: CapacityForm, idempotencyKey?: string | null): Promise<string> {
  return changePeriod(
    call,
    { action: "saveCapacityDraft", periodId: input.periodId, input, idempotencyKey },
    async (change) => {
      const { id } = await saveDraft(change, "capacity", input, () => validRows(input, change.period));
      return id;
    },
  );
}

/** Returns the declaration's id. */
export function publishCapacity(
  call: Call,
  periodId: string,
  expectedRevision: number,
  idempotencyKey?: string | null,
): Promise<string> {
  const input = { periodId, expectedRevision };
  return changePeriod(call, { action: "publishCapacity", periodId, input, idempotencyKey }, async (change) => {
    const { tx, period } = change;
    const { id, number } = await publishDraft(change, "capacity", expectedRevision);
    if ((await capacityRows(tx, [id])).get(id)?.length === 0)
      throw wrongState("The draft has no limits. Add one first.");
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
    return id;
  });
}

export function discardCapacityDraft(call: Call, periodId: string, expectedRevision: number): Promise<void> {
  return changePeriod(call, { action: "discardCapacityDraft", periodId, input: expectedRevision }, (change) =>
    discardDraft(change, "capacity", expectedRevision),
  );
}
