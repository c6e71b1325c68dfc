import { invalid, notFound, RevisionConflict } from "./refusal.ts";

/** A row as the caller last read it. An input lists them under the plural of what they are. */
export interface RowRef {
  readonly id: string;
  readonly expectedRevision: number;
}

const MAX_REFS = 10_000;

export function idsOfRefs(refs: readonly RowRef[], what: string): string[] {
  if (refs.length === 0 || refs.length > MAX_REFS) throw invalid(`${what}s`, `Name 1 to ${MAX_REFS} ${what}s.`);
  return refs.map(({ id }) => id);
}

/** `rows`, once each ref is known to be among them and unchanged. */
export function unchangedRows<Row extends { readonly id: string; readonly revision: number }>(
  rows: Row[],
  refs: readonly RowRef[],
  what: string,
): Row[] {
  const revisions = new Map(rows.map(({ id, revision }) => [id, revision]));
  refs.forEach(({ id, expectedRevision }, index) => {
    const revision = revisions.get(id);
    if (revision === undefined) throw notFound(what, `${what}s.${index}.id`);
    if (revision !== expectedRevision)
      throw new RevisionConflict(`The ${what}`, revision, `${what}s.${index}.expectedRevision`);
  });
  return rows;
}
