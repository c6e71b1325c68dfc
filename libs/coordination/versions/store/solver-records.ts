import type { Tx } from "#libs/db/index.ts";
import type { SolverRecord } from "./records.ts";

/** One part of the record of the solve that made a version, or the nearest of its ancestors. */
export async function solverRecordBehind<Part extends keyof SolverRecord>(
  tx: Tx,
  versionId: string,
  part: Part,
): Promise<SolverRecord[Part] | undefined> {
  // A version's first layer is always the one that a solve wrote.
  const rows = await tx.$queryRaw<{ value: SolverRecord[Part] | null }[]>`
    SELECT solved.solver -> ${part}::text AS value
    FROM "Version" version JOIN "Version" solved ON solved.id = version."layerIds"[1]
    WHERE version.id = ${versionId}::uuid`;
  return rows.at(0)?.value ?? undefined;
}
