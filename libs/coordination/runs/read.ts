import {
  accessTo,
  type Call,
  type Listing,
  notFound,
  type PeriodAccess,
  requireActor,
} from "#libs/coordination/platform/index.ts";
import type { RuleSummary } from "#libs/coordination/versions/index.ts";
import type { Period, Run, RunStatus, Tx } from "#libs/db/index.ts";

/** A run without its rules, which spell out every pin and published time. */
export type RunRow = Omit<Run, "rules">;

export const UNFINISHED: RunStatus[] = ["queued", "running"];

export const WITHOUT_RULES = { rules: true } as const;

/** Null for all but those who read the period's drafts. */
export async function findRun({ db, actor }: Call, id: string): Promise<RunRow | null> {
  const run = await db.prisma.run.findUnique({ where: { id }, omit: WITHOUT_RULES, include: { period: true } });
  return run && accessTo(actor, run.period).readsDrafts ? run : null;
}

export async function readRun(call: Call, id: string): Promise<RunRow> {
  requireActor(call);
  const run = await findRun(call, id);
  if (!run) throw notFound("run", "id");
  return run;
}

export function listRuns({ db, actor }: Call, period: Period, statuses?: readonly RunStatus[] | null): Listing<RunRow> {
  const periodIds = accessTo(actor, period).readsDrafts ? [period.id] : [];
  const where = { periodId: { in: periodIds }, ...(statuses && { status: { in: [...statuses] } }) };
  const orderBy = [{ createdAt: "desc" }, { id: "desc" }] as const;
  return {
    count: () => db.prisma.run.count({ where }),
    rows: (skip, take) => db.prisma.run.findMany({ where, omit: WITHOUT_RULES, orderBy: [...orderBy], skip, take }),
  };
}

/** Summed up in the database, so that a page of runs does not carry their pins. */
export function readRunRules(tx: Tx, runIds: readonly string[]): Promise<{ id: string; rules: RuleSummary }[]> {
  return tx.$queryRaw`SELECT id, rules - 'pins' - 'replan' - 'held' - 'keptSlots' || jsonb_build_object(
      'pinCount', jsonb_array_length(rules -> 'pins'), 'moveCost', rules -> 'replan' -> 'moveCost') AS rules
    FROM "Run" WHERE id = ANY(${runIds}::uuid[])`;
}

export function hasEnded({ status }: Pick<Run, "status">): boolean {
  return !UNFINISHED.includes(status);
}

export function mayCancel({ coordinates }: PeriodAccess, run: Pick<Run, "status">): boolean {
  return coordinates && !hasEnded(run);
}
