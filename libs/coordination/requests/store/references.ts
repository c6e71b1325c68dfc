import { anyOf, runPrepared, sql, type Tx } from "#libs/db/index.ts";
import { groupBy } from "#libs/domain/index.ts";
import type { Addition } from "./types.ts";

/** References start with the airline's designator, so they neither clash with another airline's nor reveal them. */
export function scopedReference(airline: string, id: string): string {
  return id.startsWith(`${airline}-`) ? id : `${airline}-${id}`;
}

async function takenAmong(tx: Tx, periodId: string, references: readonly string[]): Promise<Set<string>> {
  if (references.length === 0) return new Set();
  const rows = await runPrepared<{ reference: string }>(
    tx,
    sql`SELECT reference FROM "Request" WHERE "periodId" = ${periodId}::uuid AND reference = ${anyOf(references, "text")}`,
  );
  return new Set(rows.map(({ reference }) => reference));
}

/** Counts on from the number of an airline's requests, past those that files brought with them. */
async function freeReferences(tx: Tx, periodId: string, airline: string, count: number): Promise<string[]> {
  const [{ free }] = await runPrepared<{ free: string[] }>(
    tx,
    sql`WITH RECURSIVE tried (number, "isFree", found) AS (
        SELECT count(*), false, 0 FROM "Request" WHERE "periodId" = ${periodId}::uuid AND airline = ${airline}
        UNION ALL
        SELECT number + 1, taken IS NULL, found + (taken IS NULL)::int FROM tried LEFT JOIN LATERAL (
          SELECT true AS taken FROM "Request"
          WHERE "periodId" = ${periodId}::uuid AND reference = ${airline} || '-' || (number + 1) LIMIT 1
        ) stored ON true WHERE found < ${count}
      ) SELECT json_agg(${airline} || '-' || number ORDER BY number) AS free FROM tried WHERE "isFree"`,
  );
  return free;
}

/** A free reference for each addition: its own where it brought one, and otherwise its airline's next number. */
export async function chooseReferences(tx: Tx, periodId: string, additions: readonly Addition[]): Promise<string[]> {
  const brought = additions.map(({ values, reference }) =>
    reference ? scopedReference(values.airline, reference) : null,
  );
  const byAirline = [...groupBy(additions, ({ values }) => values.airline)];
  // An addition uses up one free number at most, whether it is given that or brought it.
  const [taken, ...free] = await Promise.all([
    takenAmong(
      tx,
      periodId,
      brought.filter((reference) => reference !== null),
    ),
    ...byAirline.map(([airline, own]) => freeReferences(tx, periodId, airline, own.length)),
  ]);
  const numbers = new Map(byAirline.map(([airline], index) => [airline, free[index].values()]));
  const take = (reference: string): boolean => !taken.has(reference) && !!taken.add(reference);
  function numbered(airline: string): string {
    for (const reference of numbers.get(airline) ?? []) if (take(reference)) return reference;
    throw new Error(`No free reference was read for ${airline}.`);
  }
  return brought
    .map((reference) => (reference !== null && take(reference) ? reference : null))
    .map((reference, index) => reference ?? numbered(additions[index].values.airline));
}
