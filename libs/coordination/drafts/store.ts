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
import type { CapacityRows, DeclaredCapacity, Scenario, TraitTables } from "#libs/domain/index.ts";

export interface StoredCapacity extends CapacityRows {
  /** What the rows were laid out from, where they are not themselves what was stated. */
  readonly declared?: DeclaredCapacity;
  readonly traitTables?: TraitTables;
}

/** What each kind holds. */
export interface DraftContent {
  readonly capacity: StoredCapacity;
  readonly scenarios: readonly Scenario[];
}

/** A declaration's content, in a query of its table. Release 0.1.0 stored a bare list of rows. */
export const STORED_CAPACITY = Prisma.raw(
  "CASE jsonb_typeof(rows) WHEN 'array' THEN jsonb_build_object('capacities', rows) ELSE rows END",
);

export type DraftKind = keyof DraftContent;

/** All but the content, which can be large. */
export type DraftHeader = Omit<CapacityDeclaration, "rows">;

const HEADER = Prisma.raw(`id, "periodId", number, revision, note, "authorName", "publishedAt", "updatedAt"`);
const KINDS = {
  capacity: { table: Prisma.raw('"CapacityDeclaration"'), column: Prisma.raw("rows"), noun: "capacity declaration" },
  scenarios: { table: Prisma.raw('"ScenarioSet"'), column: Prisma.raw("scenarios"), noun: "scenario set" },
};

/** The draft first, then the newest. */
export function findHeaders(
  tx: Tx,
  kind: DraftKind,
  by: "id" | "periodId",
  ids: readonly string[],
): Promise<DraftHeader[]> {
  return tx.$queryRaw`SELECT ${HEADER} FROM ${KINDS[kind].table}
    WHERE ${Prisma.raw(`"${by}"`)} = ANY(${ids}::uuid[]) ORDER BY number DESC NULLS FIRST`;
}

export function findContents<Kind extends DraftKind>(
  tx: Tx,
  kind: Kind,
  ids: readonly string[],
): Promise<{ id: string; content: DraftContent[Kind] }[]> {
  const { table, column } = KINDS[kind];
  const content = kind === "capacity" ? STORED_CAPACITY : column;
  return tx.$queryRaw`SELECT id, ${content} AS content FROM ${table} WHERE id = ANY(${ids}::uuid[])`;
}

async function currentDraft(
  change: PeriodChange,
  kind: DraftKind,
  expectedRevision: number | null,
): Promise<{ draft?: DraftHeader; lastNumber: number }> {
  requireCoordinator(change.access);
  requireOpen(change.period);
  const headers = await findHeaders(change.tx, kind, "periodId", [change.period.id]);
  const draft = headers.find(({ number }) => number === null);
  if ((draft?.revision ?? null) !== expectedRevision) throw new RevisionConflict("The draft", draft?.revision ?? null);
  return { draft, lastNumber: headers.length - (draft ? 1 : 0) };
}

async function report(change: PeriodChange, kind: DraftKind, summary: string, isPublic = false): Promise<void> {
  await audit(change, { summary });
  await announce(change.tx, change.period.id, kind, isPublic ? "everyone" : "coordinator");
}

/** `content` runs once the caller is known to be the coordinator. Returns the draft's id and new revision. */
export async function saveDraft<Kind extends DraftKind>(
  change: PeriodChange,
  kind: Kind,
  { expectedRevision, note }: { readonly expectedRevision?: number | null; readonly note?: string | null },
  content: () => DraftContent[Kind] | Promise<DraftContent[Kind]>,
): Promise<{ id: string; revision: number }> {
  const { tx, period, actor } = change;
  const { table, column, noun } = KINDS[kind];
  await currentDraft(change, kind, expectedRevision ?? null);
  const json = JSON.stringify(await content());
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
  await report(change, kind, `Saved the draft ${noun}.`);
  return { id, revision };
}

export async function publishDraft(
  change: PeriodChange,
  kind: DraftKind,
  expectedRevision: number,
): Promise<{ id: string; number: number }> {
  const { table, noun } = KINDS[kind];
  const { draft, lastNumber } = await currentDraft(change, kind, expectedRevision);
  const { id } = draft as DraftHeader;
  const number = lastNumber + 1;
  await change.tx.$executeRaw`UPDATE ${table} SET number = ${number}, "authorName" = ${change.actor.name},
    "publishedAt" = now(), "updatedAt" = now() WHERE id = ${id}::uuid`;
  await report(change, kind, `Published ${noun} ${number}.`, true);
  return { id, number };
}

export async function discardDraft(change: PeriodChange, kind: DraftKind, expectedRevision: number): Promise<void> {
  const { table, noun } = KINDS[kind];
  await currentDraft(change, kind, expectedRevision);
  await change.tx.$executeRaw`DELETE FROM ${table} WHERE "periodId" = ${change.period.id}::uuid AND number IS NULL`;
  await report(change, kind, `Discarded the draft ${noun}.`);
}
