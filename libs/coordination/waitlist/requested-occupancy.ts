import { LRUCache } from "lru-cache";
import { slotRequestOf } from "#libs/coordination/requests/index.ts";
import { bytesOfProblem, loadLimits, MEGABYTE, latestInputs, traitsUnder } from "#libs/coordination/versions/index.ts";
import type { Period, Request, Tx } from "#libs/db/index.ts";
import { airportsSharingLimits, type Link, type Problem } from "#libs/domain/index.ts";
import { Occupancy } from "#libs/evaluation/index.ts";

interface CachedOccupancy {
  readonly occupancy: Occupancy;
  readonly problem: Problem;
  /** By position. A stamp is PostgreSQL's own `xmin`: the transaction that last wrote the row. */
  readonly counted: Map<number, { readonly reference: string; readonly stamp: number }>;
}

const CACHE_BYTES = 64 * MEGABYTE;
const cache = new LRUCache<string, CachedOccupancy>({ maxSize: CACHE_BYTES });

async function limitsAt(
  tx: Tx,
  { id }: Period,
  airport: string,
  capacityDeclarationId: string | null,
): Promise<Problem> {
  const limits = await loadLimits(tx, { periodId: id, capacityDeclarationId, scenarioSetId: null });
  const capacities = limits.capacities.filter((row) => row.airport === airport);
  return { ...limits, capacities, requests: [], links: [] };
}

/** An airport's latest limits, with nothing counted. */
export async function emptyOccupancy(tx: Tx, period: Period, airport: string): Promise<Occupancy> {
  const { capacityDeclarationId } = await latestInputs(tx, period.id);
  return new Occupancy(await limitsAt(tx, period, airport, capacityDeclarationId), []);
}

async function cachedFor(tx: Tx, period: Period, airport: string): Promise<CachedOccupancy> {
  const { capacityDeclarationId } = await latestInputs(tx, period.id);
  const key = [period.id, period.firstDate, period.lastDate, capacityDeclarationId, airport].join();
  const known = cache.get(key);
  if (known) return known;
  const problem = await limitsAt(tx, period, airport, capacityDeclarationId);
  const cached = { occupancy: new Occupancy(problem, []), problem, counted: new Map() };
  cache.set(key, cached, { size: Math.min(CACHE_BYTES, MEGABYTE + bytesOfProblem(problem)) });
  return cached;
}

/**
 * What an airport's requests leave free, as they stand. On deadline day they change between any two questions, so
 * only those that differ from last time are read and counted again.
 */
export async function requestedOccupancy(tx: Tx, period: Period, airport: string): Promise<Occupancy> {
  const { occupancy, problem, counted } = await cachedFor(tx, period, airport);
  const airports = [...airportsSharingLimits(problem, [airport])];
  const [{ positions, stamps }] = await tx.$queryRaw<[{ positions: number[]; stamps: number[] }]>`
    SELECT coalesce(json_agg(position), '[]') AS positions, json_agg(xmin::text::bigint) AS stamps
    FROM "Request" WHERE "periodId" = ${period.id}::uuid AND airport = ANY(${airports}::text[]) AND status <> 'withdrawn'`;
  const changed = positions.filter((position, index) => stamps[index] !== counted.get(position)?.stamp);
  const rows =
    changed.length === 0
      ? []
      : await tx.$queryRaw<(Request & { stamp: string; links: Link[] })[]>`
    SELECT r.*, r.xmin::text AS stamp, v.links
    FROM "Request" r JOIN "RequestRevision" v ON v."requestId" = r.id AND v.revision = r.revision
    WHERE r."periodId" = ${period.id}::uuid AND r.position = ANY(${changed}::int[])`;
  const traits = traitsUnder(problem);
  const present = new Set(positions);
  for (const [position, { reference }] of counted) {
    if (present.has(position)) continue;
    occupancy.set(reference, undefined);
    counted.delete(position);
  }
  for (const row of rows) {
    occupancy.set(row.reference, { request: traits.counted(slotRequestOf(row)), shiftMinutes: 0, links: row.links });
    counted.set(row.position, { reference: row.reference, stamp: Number(row.stamp) });
  }
  return occupancy;
}
