import { LRUCache } from "lru-cache";
import { bytesOfProblem, type Limits, MEGABYTE, traitsUnder } from "#libs/coordination/versions/index.ts";
import type { Tx } from "#libs/db/index.ts";
import { airportsSharingLimits, type Problem } from "#libs/domain/index.ts";
import { Occupancy } from "#libs/evaluation/index.ts";
import { RevisionFeed } from "./revision-feed.ts";

function limitsAt(limits: Limits, airport: string): Problem {
  const capacities = limits.capacities.filter((row) => row.airport === airport);
  return { ...limits, capacities, scenarios: [], requests: [], links: [] };
}

/** An airport's limits, with nothing counted. */
export function emptyOccupancy(limits: Limits, airport: string): Occupancy {
  return new Occupancy(limitsAt(limits, airport), []);
}

class RequestedOccupancy {
  readonly problem: Problem;
  #counted?: { readonly occupancy: Occupancy; readonly feed: RevisionFeed };
  #running: Promise<unknown> = Promise.resolve();
  #next?: Promise<Occupancy>;

  constructor(
    private readonly periodId: string,
    readonly limits: Limits,
    private readonly airport: string,
  ) {
    this.problem = limitsAt(limits, airport);
  }

  /** A read that is under way may have missed a change, so all who ask meanwhile share the one after it. */
  current(tx: Tx): Promise<Occupancy> {
    if (this.#next) return this.#next;
    const next = this.#running.then(() => {
      this.#next = undefined;
      return this.#catchUp(tx);
    });
    this.#running = next.catch(() => (this.#counted = undefined));
    return (this.#next = next);
  }

  async #catchUp(tx: Tx): Promise<Occupancy> {
    const { occupancy, feed } = (this.#counted ??= {
      occupancy: new Occupancy(this.problem, []),
      feed: new RevisionFeed(this.periodId, [...airportsSharingLimits(this.problem, [this.airport])]),
    });
    const revisions = await feed.next(tx);
    if (!revisions) {
      this.#counted = undefined;
      return this.#catchUp(tx);
    }
    const traits = traitsUnder(this.problem);
    for (const { request, links, counts } of revisions) {
      occupancy.set(request.id, counts ? { request: traits.counted(request), shiftMinutes: 0, links } : undefined);
    }
    return occupancy;
  }
}

const CACHE_BYTES = 64 * MEGABYTE;
const cache = new LRUCache<string, RequestedOccupancy>({
  maxSize: CACHE_BYTES,
  sizeCalculation: ({ problem }) => Math.min(CACHE_BYTES, MEGABYTE + bytesOfProblem(problem)),
});

/** What an airport's requests leave free, as they stand. Only those that changed since last time are counted again. */
export function requestedOccupancy(tx: Tx, periodId: string, limits: Limits, airport: string): Promise<Occupancy> {
  const key = `${periodId} ${airport}`;
  const known = cache.get(key);
  const requested = known?.limits === limits ? known : new RequestedOccupancy(periodId, limits, airport);
  cache.set(key, requested);
  return requested.current(tx);
}
