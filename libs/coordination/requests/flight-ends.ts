import type { Request, Tx } from "#libs/db/index.ts";
import { isOwnFlight, linksByEnd, linksOf, otherEnd } from "./store/index.ts";

/** These requests, and the other ends of their flights that no remaining flight needs. */
export async function withOtherEnds(tx: Tx, requests: readonly Request[]): Promise<Request[]> {
  const chosen = new Map(requests.map((request) => [request.id, request]));
  const flights = (await linksOf(tx, [...chosen.keys()])).filter(isOwnFlight);
  const others = new Map(
    flights
      .flatMap(({ from, to }) => [from, to])
      .filter(({ id }) => !chosen.has(id))
      .map((end) => [end.id, end]),
  );
  const flightsAt = linksByEnd((await linksOf(tx, [...others.keys()])).filter(isOwnFlight));
  const leftAlone = [...others.values()].filter(({ id }) =>
    flightsAt(id).every((link) => chosen.has(otherEnd(link, id).id)),
  );
  return [...chosen.values(), ...leftAlone];
}
