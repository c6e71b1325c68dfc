import {
  MINUTES_PER_DAY,
  modulo,
  type Link,
  type MovementKind,
  type PriorityClass,
  type Random,
  type SeriesDates,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { between, oneOf, onGrid, weighted } from "./draws.ts";
import { AIRCRAFT, blockMinutes, distanceKm, type Airline, type Airport } from "./world.ts";

const hourly = (weights: readonly number[]): { hour: number; weight: number }[] =>
  weights.map((weight, hour) => ({ hour, weight }));

// Based aircraft leave in a morning wave and come home late; visitors turn round through the day.
const FIRST_DEPARTURES = hourly([0, 0, 0, 0, 0, 1, 16, 26, 24, 13, 5, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 0]);
const LAST_ARRIVALS = hourly([15, 8, 2, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 4, 7, 14, 21, 22]);
const TURNAROUNDS = hourly([0, 0, 0, 0, 0, 0, 1, 2, 5, 8, 10, 10, 9, 8, 9, 9, 9, 9, 10, 9, 7, 4, 1, 0]);
const OPENINGS = [
  { kind: "departure", hours: FIRST_DEPARTURES, turnsRound: false, weight: 26 },
  { kind: "arrival", hours: LAST_ARRIVALS, turnsRound: false, weight: 26 },
  { kind: "arrival", hours: TURNAROUNDS, turnsRound: true, weight: 48 },
] as const;

const PRIORITIES = [
  { priorityClass: "historic", weight: 55 },
  { priorityClass: "changed_historic", weight: 12 },
  { priorityClass: "other", weight: 33 },
] as const;

const MIN_ROUTE_KM = 300;
const MAX_CHAIN_LENGTH = 8;
const FLIGHT_NUMBERS = 9000;

export interface Setting {
  readonly random: Random;
  readonly coordinated: readonly Airport[];
  readonly outstations: readonly Airport[];
  readonly airlines: readonly Airline[];
  readonly drawDates: () => SeriesDates;
}

/** What the movements of one aircraft's day share. */
interface Rotation {
  readonly airline: string;
  readonly aircraft: (typeof AIRCRAFT)[number];
  readonly dates: SeriesDates;
  readonly priorityClass: PriorityClass;
  readonly historicOffsetMinutes: number;
}

interface Stop {
  readonly airport: Airport;
  readonly other: Airport;
  readonly kind: MovementKind;
  readonly flight: string;
  readonly timeMinutes: number;
}

/** Builds a schedule one aircraft at a time, so that its flights and turnarounds are possible as requested. */
export class ScheduleBuilder {
  readonly requests: SlotRequest[] = [];
  readonly links: Link[] = [];
  readonly #setting: Setting;
  readonly #flightCounts = new Map<string, number>();

  constructor(setting: Setting, series: number) {
    this.#setting = setting;
    while (this.requests.length < series) this.#addRotation(Math.min(series, this.requests.length + MAX_CHAIN_LENGTH));
  }

  #addRotation(lastCount: number): void {
    const { random, coordinated } = this.#setting;
    const rotation = this.#drawRotation();
    const opening = weighted(random, OPENINGS);
    let airport = weighted(random, coordinated);
    let timeMinutes = this.#drawTime(weighted(random, opening.hours).hour);
    if (opening.kind === "arrival") {
      const flight = this.#nextFlight(rotation.airline);
      this.#add(rotation, { airport, other: this.#outstationOf(airport), kind: "arrival", flight, timeMinutes });
      if (!opening.turnsRound) return;
    }
    for (let onGround = opening.kind === "arrival"; this.requests.length < lastCount; onGround = true) {
      const { groundMinutes } = rotation.aircraft;
      if (onGround) timeMinutes += groundMinutes + onGrid(between(random, 10, 50));
      if (timeMinutes >= MINUTES_PER_DAY) return;
      const next = this.requests.length + 2 <= lastCount ? this.#coordinatedStop(airport, timeMinutes) : null;
      const flight = this.#nextFlight(rotation.airline);
      const other = next ?? this.#outstationOf(airport);
      this.#add(rotation, { airport, other, kind: "departure", flight, timeMinutes });
      if (onGround) this.#linkLastTwo(groundMinutes, groundMinutes + 180);
      if (!next) return;
      const minutes = blockMinutes(airport, next);
      timeMinutes += minutes;
      this.#add(rotation, { airport: next, other: airport, kind: "arrival", flight, timeMinutes });
      this.#linkLastTwo(minutes - 10, minutes + 15);
      airport = next;
    }
  }

  #drawRotation(): Rotation {
    const { random, airlines, drawDates } = this.#setting;
    const airline = weighted(random, airlines);
    const isSmall = airlines.indexOf(airline) >= airlines.length * 0.75;
    return {
      airline: airline.code,
      aircraft: weighted(random, AIRCRAFT),
      dates: drawDates(),
      priorityClass: isSmall && random() < 0.6 ? "new_entrant" : weighted(random, PRIORITIES).priorityClass,
      historicOffsetMinutes: oneOf(random, [-45, -30, -20, -15, 15, 20, 30, 45]),
    };
  }

  /** Airlines favour round times, which is much of what overfills short windows. */
  #drawTime(hour: number): number {
    const { random } = this.#setting;
    return hour * 60 + (random() < 0.3 ? oneOf(random, [0, 0, 30]) : between(random, 0, 11) * 5);
  }

  /** Another coordinated airport that can be reached today; the larger the network, the likelier. */
  #coordinatedStop(from: Airport, timeMinutes: number): Airport | null {
    const { random, coordinated } = this.#setting;
    if (random() > Math.min(0.5, 0.04 * coordinated.length)) return null;
    const to = weighted(random, coordinated);
    return distanceKm(from, to) >= MIN_ROUTE_KM && timeMinutes + blockMinutes(from, to) < MINUTES_PER_DAY ? to : null;
  }

  #outstationOf(airport: Airport): Airport {
    const { random, outstations } = this.#setting;
    const far = outstations.filter((other) => distanceKm(airport, other) >= MIN_ROUTE_KM);
    return far.length > 0 ? weighted(random, far) : { ...airport, code: "ZZZ" };
  }

  #nextFlight(airline: string): string {
    const count = this.#flightCounts.get(airline) ?? 0;
    this.#flightCounts.set(airline, count + 1);
    const round = Math.floor(count / FLIGHT_NUMBERS);
    return `${1000 + (count % FLIGHT_NUMBERS)}${round > 0 ? String.fromCharCode(65 + ((round - 1) % 26)) : ""}`;
  }

  #add({ airline, aircraft, dates, priorityClass, historicOffsetMinutes }: Rotation, stop: Stop): void {
    const { kind, flight, timeMinutes } = stop;
    const historicTimeMinutes = modulo(timeMinutes + historicOffsetMinutes, MINUTES_PER_DAY);
    this.requests.push({
      id: `SIM${this.requests.length + 1}`,
      airline,
      flight,
      airport: stop.airport.code,
      kind,
      otherAirport: stop.other.code,
      timeMinutes,
      ...dates,
      priorityClass,
      ...(priorityClass === "changed_historic" && { historicTimeMinutes }),
      seats: aircraft.seats,
      aircraftType: aircraft.type,
      serviceType: "J",
    });
  }

  #linkLastTwo(minMinutes: number, maxMinutes: number): void {
    const [from, to] = this.requests.slice(-2);
    this.links.push({ fromId: from.id, toId: to.id, dayOffset: 0, minMinutes, maxMinutes });
  }
}
