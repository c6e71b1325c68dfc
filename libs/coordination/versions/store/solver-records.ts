import type { Tx } from "#libs/db/index.ts";
import type { Proof, SolverRecord } from "./records.ts";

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

/** For those of the versions that a solver made. */
export function readProofs(tx: Tx, versionIds: readonly string[]): Promise<{ id: string; proof: Proof }[]> {
  return tx.$queryRaw`SELECT id, solver -> 'proof' AS proof FROM "Version"
    WHERE id = ANY(${versionIds}::uuid[]) AND solver IS NOT NULL`;
}
