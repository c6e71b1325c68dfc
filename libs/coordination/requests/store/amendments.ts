import { type Locate, type PeriodChange, refuseIssues } from "#libs/coordination/platform/index.ts";
import type { Request } from "#libs/db/index.ts";
import {
  MINUTES_PER_DAY,
  modulo,
  operatingDays,
  type RequestValues,
  shiftSeries,
  STEP_MINUTES,
} from "#libs/domain/index.ts";
import { linkValuesOf } from "./check.ts";
import { isOwnFlight, linksByEnd, linksOf, otherEnd } from "./read.ts";
import { datesOf, midnightsCrossed, sameDates, valuesOf } from "./values.ts";
import type { JoinedLink, NewLink, RequestChanges, RequestEdit } from "./types.ts";

export interface Amendment {
  readonly current: Request;
  /** What is left out stays; a field that is there but undefined is cleared. */
  readonly changes: Partial<RequestValues>;
  /** "amended" if left out. A counter means the nearest such time, on the day before or after if need be. */
  readonly action?: "amended" | "countered" | "declined" | "swapped";
  readonly locate: Locate;
}

/** A revision, with how far it moves in time and by how many days that takes its dates along. */
interface Move extends RequestEdit {
  readonly movedMinutes: number;
  readonly movedDays: number;
}

/** Both ends of a flight are one aircraft, and move alike. */
const SHARED = [
  "flight",
  "seats",
  "passengers",
  "aircraftType",
  "aircraftSize",
  "serviceType",
  "timesMayDiffer",
  "yearRound",
] as const;

function moveOf({ current, changes, action = "amended", locate }: Amendment): Move {
  const asked = { ...valuesOf(current), ...changes };
  const inDayMinutes = asked.timeMinutes - current.timeMinutes;
  const nearestDays = midnightsCrossed(current, asked);
  const values = action === "countered" ? shiftSeries(asked, nearestDays) : asked;
  const movedDays = sameDates(values, shiftSeries(current, nearestDays)) ? nearestDays : 0;
  return { current, values, action, locate, movedDays, movedMinutes: inDayMinutes + movedDays * MINUTES_PER_DAY };
}

function changesDates({ current, values, movedDays }: Move): boolean {
  return !sameDates(values, shiftSeries(current, movedDays));
}

function following(leader: Move, link: JoinedLink): Move {
  const current = otherEnd(link, leader.current.id);
  const offsetDays = current.id === link.toId ? link.dayOffset : 0 - link.dayOffset;
  const movedDays = Math.floor((current.timeMinutes + leader.movedMinutes) / MINUTES_PER_DAY);
  // An end that shares only some of the leader's dates keeps its own.
  const takesDates =
    changesDates(leader) && operatingDays(current, offsetDays).join() === operatingDays(leader.current).join();
  const dates = takesDates
    ? shiftSeries(leader.values, offsetDays + movedDays - leader.movedDays)
    : shiftSeries(current, movedDays);
  const before = valuesOf(leader.current);
  const shared = SHARED.filter((name) => leader.values[name] !== before[name]).map((name) => [
    name,
    leader.values[name],
  ]);
  const timeMinutes = modulo(current.timeMinutes + leader.movedMinutes, MINUTES_PER_DAY);
  const values = { ...valuesOf(current), ...Object.fromEntries(shared), ...datesOf(dates), timeMinutes };
  // Its own dates can go wrong only by following the time across midnight.
  const locate: Locate = (field) => leader.locate(!takesDates && field.endsWith("Date") ? "timeMinutes" : field);
  return { ...leader, current, values, movedDays, locate };
}

function changesAnything({ current, values }: RequestEdit): boolean {
  const before = valuesOf(current);
  return (Object.keys(before) as (keyof RequestValues)[]).some((name) => before[name] !== values[name]);
}

/** The link as it must be to mean the same after its ends move. A flight's limits follow its new duration. */
function relink(link: JoinedLink, from: Move | undefined, to: Move | undefined): NewLink[] {
  const { dayOffset, minMinutes, maxMinutes } = linkValuesOf(link);
  const locate = (to ?? from)?.locate;
  let addedDays = (to?.movedDays ?? 0) - (from?.movedDays ?? 0);
  let addedMinutes = 0;
  if (isOwnFlight(link) && from && to) {
    // With both ends given, the arrival is the first after the departure, as in a new flight.
    const flightMinutes = link.to.timeMinutes - link.from.timeMinutes + dayOffset * MINUTES_PER_DAY;
    const gapMinutes = to.values.timeMinutes - from.values.timeMinutes;
    if (from.movedMinutes !== to.movedMinutes) addedDays = (gapMinutes > 0 ? 0 : 1) - dayOffset;
    addedMinutes = gapMinutes + (dayOffset + addedDays) * MINUTES_PER_DAY - flightMinutes;
  }
  if (!locate || (addedDays === 0 && addedMinutes === 0)) return [];
  return [
    {
      from: link.fromId,
      to: link.toId,
      dayOffset: dayOffset + addedDays,
      minMinutes: Math.max(0, minMinutes + addedMinutes),
      maxMinutes: maxMinutes === undefined ? undefined : Math.max(0, maxMinutes + addedMinutes),
      locate: () => locate("timeMinutes"),
    },
  ];
}

/** Changes in which the other end of each flight follows, unless it is amended too. Those that change nothing drop out. */
export async function planAmendments({ tx }: PeriodChange, amendments: readonly Amendment[]): Promise<RequestChanges> {
  const given = amendments.map(moveOf);
  const moves = new Map(given.map((move) => [move.current.id, move]));
  const links = new Map<string, JoinedLink>();
  const followers: Move[] = [];
  for (let leaders = given; leaders.length > 0;) {
    const found = await linksOf(
      tx,
      leaders.map(({ current }) => current.id),
    );
    for (const link of found) links.set(`${link.fromId} ${link.toId} ${link.dayOffset}`, link);
    const flightsAt = linksByEnd(found.filter(isOwnFlight));
    refuseIssues(
      leaders
        .filter(
          ({ current, values }) =>
            flightsAt(current.id).length > 0 && valuesOf(current).otherAirport !== values.otherAirport,
        )
        .map(({ locate }) => ({
          ...locate("otherAirport"),
          message: "Its other end is coordinated too. Withdraw this flight, and submit the new one.",
        })),
    );
    // A time off the grid is refused, and following it would only repeat the fault with other times.
    leaders = leaders.filter(({ movedMinutes }) => movedMinutes % STEP_MINUTES === 0);
    leaders = leaders.flatMap((leader) =>
      flightsAt(leader.current.id).flatMap((link) => {
        const move = following(leader, link);
        if (moves.has(move.current.id)) return [];
        moves.set(move.current.id, move);
        followers.push(move);
        return [move];
      }),
    );
  }
  return {
    // An answer to an offer is a revision even where it insists on what was asked.
    revise: [
      ...given.filter((move) => move.action !== "amended" || changesAnything(move)),
      // A swap may bring a flight back to what it asks for, and then moves the slots of both its ends.
      ...followers.filter((move) => move.action === "swapped" || changesAnything(move)),
    ],
    link: [...links.values()].flatMap((link) => relink(link, moves.get(link.fromId), moves.get(link.toId))),
  };
}
