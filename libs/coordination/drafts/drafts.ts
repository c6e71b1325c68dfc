// Capacity declarations and scenario sets are drafted and published in one way.
import {
  announce,
  audit,
  type PeriodChange,
  requireCoordinator,
  requireOpen,
  RevisionConflict,
  validNote,
} from "#libs/coordination/platform/index.ts";
import { type CapacityDeclaration, Prisma, type Tx } from "#libs/db/index.ts";

export type DraftKind = "capacity" | "scenarios";

/** All but the content, which can be large. */
export type Heading = Omit<CapacityDeclaration, "rows">;

const HEADING = Prisma.raw(`id, "periodId", number, revision, note, "authorName", "publishedAt", "updatedAt"`);
const KINDS = {
  capacity: { table: Prisma.raw('"CapacityDeclaration"'), content: Prisma.raw("rows"), noun: "capacity declaration" },
  scenarios: { table: Prisma.raw('"ScenarioSet"'), content: Prisma.raw("scenarios"), noun: "scenario set" },
};

/** The draft first, then the newest. */
export function findHeadings(
  tx: Tx,
  kind: DraftKind,
  by: "id" | "periodId",
  ids: readonly string[],
): Promise<Heading[]> {
  return tx.$queryRaw`SELECT ${HEADING} FROM ${KINDS[kind].table}
    WHERE ${Prisma.raw(`"${by}"`)} = ANY(${ids}::uuid[]) ORDER BY number DESC NULLS FIRST`;
}

async function currentDraft(
  change: PeriodChange,
  kind: DraftKind,
  expectedRevision: number | null,
): Promise<{ draft?: Heading; lastNumber: number }> {
  requireCoordinator(change.access);
  requireOpen(change.period);
  const headings = await findHeadings(change.tx, kind, "periodId", [change.period.id]);
  const draft = headings.find(({ number }) => number === null);
  if ((draft?.revision ?? null) !== expectedRevision) throw new RevisionConflict("The draft", draft?.revision ?? null);
  return { draft, lastNumber: headings.length - (draft ? 1 : 0) };
}

async function record(change: PeriodChange, kind: DraftKind, summary: string, isPublic = false): Promise<void> {
  await audit(change, { action: change.action, periodId: change.period.id, summary });
  await announce(change.tx, change.period.id, kind, isPublic ? "everyone" : "coordinator");
}

/** `content` runs once the caller is known to be the coordinator. Returns the draft's id and new revision. */
export async function saveDraft(
  change: PeriodChange,
  kind: DraftKind,
  { expectedRevision, note }: { readonly expectedRevision?: number | null; readonly note?: string | null },
  content: () => readonly object[],
): Promise<{ id: string; revision: number }> {
  const { tx, period, actor } = change;
  const { table, content: column, noun } = KINDS[kind];
  await currentDraft(change, kind, expectedRevision ?? null);
  const json = JSON.stringify(content());
  const { draftRevision: revision } = await tx.period.update({
    where: { id: period.id },
    data: { draftRevision: { increment: 1 } },
  });
  const [{ id }] = await tx.$queryRaw<{ id: string }[]>`
    INSERT INTO ${table} (id, "periodId", revision, ${column}, note, "authorName")
    VALUES (gen_random_uuid(), ${period.id}::uuid, ${revision}, ${json}::jsonb, ${validNote(note)}, ${actor.name})
    ON CONFLICT ("periodId") WHERE number IS NULL DO UPDATE SET revision = excluded.revision,
      ${column} = excluded.${column}, note = excluded.note, "authorName" = excluded."authorName", "updatedAt" = now()
    RETURNING id`;
  await record(change, kind, `Saved the draft ${noun}.`);
  return { id, revision };
}

export async function publishDraft(
  change: PeriodChange,
  kind: DraftKind,
  expectedRevision: number,
): Promise<{ id: string; number: number }> {
  const { table, noun } = KINDS[kind];
  const { draft, lastNumber } = await currentDraft(change, kind, expectedRevision);
  const { id } = draft as Heading;
  const number = lastNumber + 1;
  await change.tx.$executeRaw`UPDATE ${table} SET number = ${number}, "authorName" = ${change.actor.name},
    "publishedAt" = now(), "updatedAt" = now() WHERE id = ${id}::uuid`;
  await record(change, kind, `Published ${noun} ${number}.`, true);
  return { id, number };
}

export async function discardDraft(change: PeriodChange, kind: DraftKind, expectedRevision: number): Promise<void> {
  const { table, noun } = KINDS[kind];
  await currentDraft(change, kind, expectedRevision);
  await change.tx.$executeRaw`DELETE FROM ${table} WHERE "periodId" = ${change.period.id}::uuid AND number IS NULL`;
  await record(change, kind, `Discarded the draft ${noun}.`);
}
