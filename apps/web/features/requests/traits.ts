import type { TraitsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { counted } from "#libs/domain/index.ts";

graphql(`
  fragment Traits on RequestTraits {
    seats
    terminal
    market
    aircraftSize
    noisePoints
  }
`);

/** Such as "174 seats, size C, terminal 2, domestic". It is empty where nothing is known. */
export function describeTraits(traits: TraitsFragment & { readonly passengers: number | null }): string {
  const { seats, passengers, aircraftSize, terminal, market, noisePoints } = traits;
  return [
    seats !== null && counted(seats, "seat"),
    passengers !== null && counted(passengers, "passenger"),
    aircraftSize && `size ${aircraftSize}`,
    terminal && `terminal ${terminal}`,
    market,
    noisePoints !== null && counted(noisePoints, "noise point"),
  ]
    .filter(Boolean)
    .join(", ");
}

/** What would be derived, where the airline has stated something else. Seats differ too often to be worth a look. */
export function describeOverruled(traits: TraitsFragment, usual: TraitsFragment): string {
  const overruled = <Name extends keyof TraitsFragment>(name: Name): TraitsFragment[Name] | null =>
    usual[name] === traits[name] ? null : usual[name];
  return describeTraits({
    seats: null,
    passengers: null,
    terminal: overruled("terminal"),
    market: overruled("market"),
    aircraftSize: overruled("aircraftSize"),
    noisePoints: overruled("noisePoints"),
  });
}
