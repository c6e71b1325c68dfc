import { LRUCache } from "lru-cache";
import { slotRequestOf } from "#libs/coordination/requests/store/index.ts";
import { bytesOfProblem, loadLimits, MEGABYTE, presentInputs } from "#libs/coordination/versions/index.ts";
import type { Period, Request, Tx } from "#libs/db/index.ts";
import { Occupancy } from "#libs/evaluation/index.ts";

interface Room {
  readonly occupancy: Occupancy;
  /** By reference, the state in which each request is counted. */
  readonly stamps: Map<string, string>;
}

const CACHE_BYTES = 64 * MEGABYTE;
const rooms = new LRUCache<string, Room>({ maxSize: CACHE_BYTES });

async function roomFor(tx: Tx, period: Period, airport: string): Promise<Room> {
  const { capacityDeclarationId } = await presentInputs(tx, period.id);
  const key = [period.id, period.firstDate, period.lastDate, capacityDeclarationId, airport].join();
  const known = rooms.get(key);
  if (known) return known;
  const limits = await loadLimits(tx, { periodId: period.id, capacityDeclarationId, scenarioSetId: null });
  const capacities = limits.capacities.filter((row) => row.airport === airport);
  const problem = { ...limits, capacities, requests: [], links: [] };
  const room = { occupancy: new Occupancy(problem, []), stamps: new Map() };
  rooms.set(key, room, { size: Math.min(CACHE_BYTES, MEGABYTE + bytesOfProblem(problem)) });
  return room;
}

function stampOf({ revision, updatedAt }: Request): string {
  return `${revision} ${updatedAt.getTime()}`;
}

/**
 * What an airport's requests leave free, as they stand. On deadline day they change between any two questions, so
 * only those that differ from last time are read and counted again.
 */
export async function requestedRoom(tx: Tx, period: Period, airport: string): Promise<Occupancy> {
  const { occupancy, stamps } = await roomFor(tx, period, airport);
  const [{ listed }] = await tx.$queryRaw<[{ listed: string | null }]>`
    SELECT json_agg(ARRAY[reference, revision || ' ' || (extract(epoch FROM "updatedAt") * 1000)::bigint])::text AS listed
    FROM "Request" WHERE "periodId" = ${period.id}::uuid AND airport = ${airport} AND status <> 'withdrawn'`;
  const present = new Map<string, string>(JSON.parse(listed ?? "[]"));
  const changed = [...present.keys()].filter((reference) => present.get(reference) !== stamps.get(reference));
  const rows =
    changed.length === 0
      ? []
      : await tx.$queryRaw<Request[]>`
    SELECT * FROM "Request" WHERE "periodId" = ${period.id}::uuid AND reference = ANY(${changed}::text[])`;
  for (const reference of stamps.keys()) {
    if (present.has(reference)) continue;
    occupancy.remove(reference);
    stamps.delete(reference);
  }
  for (const row of rows) {
    occupancy.add(slotRequestOf(row), 0);
    stamps.set(row.reference, stampOf(row));
  }
  return occupancy;
}
