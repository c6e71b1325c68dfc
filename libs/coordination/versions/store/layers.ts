import { sendPrepared, sql, type Tx } from "#libs/db/index.ts";
import { type Layer, slotFor } from "./allocation.ts";
import { loadRevisions } from "./revisions.ts";

const MAX_LAYERS = 32;
const ROWS_PER_INSERT = 5000;

type SlotRow = [revisionId: number, shiftMinutes: number | null, pinned: boolean, removed: boolean];

/** The last word of these layers on each request, in no order. */
export async function readLayers(tx: Tx, periodId: string, layerIds: readonly string[]): Promise<Layer> {
  const [{ json }] = await tx.$queryRaw<[{ json: string | null }]>`
    SELECT json_agg(json_build_array("revisionId", "shiftMinutes", pinned, removed))::text AS json FROM (
      SELECT DISTINCT ON ("requestId") "revisionId", "shiftMinutes", pinned, removed
      FROM unnest(${layerIds}::uuid[]) WITH ORDINALITY layer(id, depth) JOIN "Slot" ON "versionId" = layer.id
      ORDER BY "requestId", depth DESC
    ) last`;
  const rows = JSON.parse(json ?? "[]") as SlotRow[];
  const revisionIds = rows.map(([revisionId]) => revisionId);
  const revisions = await loadRevisions(tx, periodId, revisionIds);
  return {
    slots: rows.flatMap(([, shift, pinned, removed], row) => (removed ? [] : slotFor(revisions[row], shift, pinned))),
    removed: revisions.filter((_, row) => rows[row][3]),
  };
}

export async function writeLayer(tx: Tx, versionId: string, { slots, removed }: Layer): Promise<void> {
  const rows = [...slots, ...removed.map((revision) => slotFor(revision, null, false))];
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    const batch = rows
      .slice(start, start + ROWS_PER_INSERT)
      .map((row, index) => [
        row.requestId,
        row.revisionId,
        row.shiftMinutes,
        row.pinned,
        start + index >= slots.length,
      ]);
    await sendPrepared(
      tx,
      sql`INSERT INTO "Slot" ("versionId", "requestId", "revisionId", "shiftMinutes", pinned, removed)
      SELECT ${versionId}::uuid, (row->>0)::uuid, (row->>1)::int, (row->>2)::int, (row->>3)::bool, (row->>4)::bool
      FROM jsonb_array_elements(${JSON.stringify(batch)}::jsonb) row`,
    );
  }
}

/**
 * How many of a parent's layers a child keeps; it copies the rest into its own. A long stack folds its upper half, and
 * each layer below that is no larger than what is folded already, so a row is copied only a few times in its life.
 */
export async function layersToKeep(tx: Tx, layerIds: readonly string[]): Promise<number> {
  if (layerIds.length < MAX_LAYERS) return layerIds.length;
  const counts = await tx.slot.groupBy({
    by: "versionId",
    where: { versionId: { in: layerIds.slice(1) } },
    _count: true,
  });
  const sizes = layerIds.map((id) => counts.find(({ versionId }) => versionId === id)?._count ?? 0);
  let [kept, folded] = [layerIds.length, 0];
  while (kept > MAX_LAYERS / 2 || (kept > 1 && sizes[kept - 1] <= folded)) folded += sizes[--kept];
  return kept;
}

/** Copies the last word of some layers into a version's own, where that has none. */
export async function foldLayers(tx: Tx, versionId: string, layerIds: readonly string[]): Promise<void> {
  if (layerIds.length === 0) return;
  await sendPrepared(
    tx,
    sql`INSERT INTO "Slot" ("versionId", "requestId", "revisionId", "shiftMinutes", pinned, removed)
    SELECT DISTINCT ON ("requestId") ${versionId}::uuid, "requestId", "revisionId", "shiftMinutes", pinned, removed
    FROM unnest(${layerIds}::uuid[]) WITH ORDINALITY layer(id, depth) JOIN "Slot" ON "versionId" = layer.id
    ORDER BY "requestId", depth DESC
    ON CONFLICT DO NOTHING`,
  );
}
