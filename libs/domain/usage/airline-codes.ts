// Airports log flights under ICAO's three letters, and slots are held under IATA's two.
import { groupBy } from "../groups.ts";
import { MINUTES_PER_DAY, modulo } from "../season/time.ts";
import type { FlownMovement } from "./flown.ts";

export interface HeldFlight extends Pick<FlownMovement, "airline" | "flight" | "kind"> {
  readonly heldTimeMinutes: number | null;
}

const NEAR_MINUTES = 90;

/**
 * For each code of three letters that is no airline's designator, the one airline whose slots have the number and
 * about the time of most of its movements. An airline that the movements name themselves is nobody else.
 */
export function airlinesByFlights(
  movements: readonly FlownMovement[],
  slots: readonly HeldFlight[],
  designators: readonly string[],
): Map<string, string> {
  const byCode = groupBy(movements, ({ airline }) => airline);
  const numberOf = ({ flight, kind }: Pick<HeldFlight, "flight" | "kind">): string => `${flight} ${kind}`;
  const unnamed = slots.filter(({ airline }) => !byCode.has(airline));
  const byNumber = groupBy(unnamed, numberOf);
  function holdersOf(movement: FlownMovement): string[] {
    const near = byNumber
      .get(numberOf(movement))
      ?.filter(
        ({ heldTimeMinutes }) =>
          modulo(movement.minute - (heldTimeMinutes ?? NaN) + NEAR_MINUTES, MINUTES_PER_DAY) <= 2 * NEAR_MINUTES,
      );
    return [...new Set(near?.map(({ airline }) => airline))];
  }
  const airlines = new Map<string, string>();
  for (const [code, own] of byCode) {
    if (code.length !== 3 || designators.includes(code)) continue;
    const fitting = [...groupBy(own.flatMap(holdersOf), String)].filter(([, { length }]) => 2 * length > own.length);
    if (fitting.length === 1) airlines.set(code, fitting[0][0]);
  }
  return airlines;
}
