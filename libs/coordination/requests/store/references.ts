import type { Tx } from "#libs/db/index.ts";
import type { Addition } from "./types.ts";

/** References start with the airline's designator, so they neither clash with another airline's nor reveal them. */
export function scopedReference(airline: string, id: string): string {
  return id.startsWith(`${airline}-`) ? id : `${airline}-${id}`;
}

/** A free reference for each addition: its own where it brought one, and otherwise its airline's next number. */
export async function chooseReferences(tx: Tx, periodId: string, additions: readonly Addition[]): Promise<string[]> {
  if (additions.length === 0) return [];
  const airlines = [...new Set(additions.map(({ values }) => values.airline))];
  const counts = await tx.request.groupBy({
    by: ["airline"],
    where: { periodId, airline: { in: airlines } },
    _count: true,
  });
  const lastNumbers = new Map(counts.map(({ airline, _count }) => [airline, _count]));
  function numbered({ values: { airline } }: Addition): string {
    lastNumbers.set(airline, (lastNumbers.get(airline) ?? 0) + 1);
    return `${airline}-${lastNumbers.get(airline)}`;
  }
  const references = additions.map((addition) =>
    addition.reference ? scopedReference(addition.values.airline, addition.reference) : numbered(addition),
  );
  const taken = new Set<string>();
  for (let open = [...additions.keys()]; open.length > 0;) {
    const stored = await tx.$queryRaw<{ reference: string }[]>`SELECT reference FROM "Request"
      WHERE "periodId" = ${periodId}::uuid AND reference = ANY(${open.map((index) => references[index])}::text[])`;
    for (const { reference } of stored) taken.add(reference);
    open = open.filter((index) => {
      const clashes = taken.has(references[index]);
      taken.add(references[index]);
      if (clashes) references[index] = numbered(additions[index]);
      return clashes;
    });
  }
  return references;
}
