import { operatingDays, type Link, type SlotRequest } from "#libs/domain/index.ts";

type Request = Omit<SlotRequest, "id">;
const nameOn = (r: Request, day: number) =>
  [
    r.airline,
    r.flight,
    r.airport,
    r.kind,
    r.otherAirport,
    day,
    r.timeMinutes,
    r.seats,
    r.aircraftType,
    r.serviceType,
  ].join();
/** Each movement on each date, whichever way the series are cut. */
export const dated = (requests: readonly Request[]) =>
  requests.flatMap((r) => operatingDays(r).map((day) => nameOn(r, day))).sort();

export function datedLinks(requests: readonly SlotRequest[], links: readonly Link[]) {
  return links
    .flatMap(({ fromId, toId, dayOffset }) => {
      const [from, to] = [fromId, toId].map((id) => requests.find((request) => request.id === id)!);
      const shared = operatingDays(from).filter((day) => operatingDays(to, dayOffset).includes(day));
      return shared.map((day) => `${nameOn(from, day)} ${nameOn(to, day + dayOffset)}`);
    })
    .sort();
}
