import { checkTraits, type MovementKind } from "#libs/domain/index.ts";
import type { EndDetails, Leg } from "../legs/leg.ts";
import type { SheetField } from "./columns.ts";
import type { Flight } from "./flights.ts";
import type { Report } from "./report.ts";

const MARKETS = new Map([
  ...["d", "dom", "国内"].map((word) => [word, "domestic"] as const),
  ...["i", "int", "intl", "int'l", "国际"].map((word) => [word, "international"] as const),
]);

/** What limits read of one end. Sheets hold all manner of things under these headings, so a bad value only warns. */
function detailsAt(flight: Flight, kind: MovementKind, isOnlyEnd: boolean, report: Report): EndDetails {
  const { values } = flight;
  const [ownTerminal, ownNoise] = [`${kind}Terminal`, `${kind}NoisePoints`] as const;
  const columns: Record<string, SheetField> = {
    terminal: values[ownTerminal] === undefined ? "terminal" : ownTerminal,
    noisePoints: values[ownNoise] === undefined ? "noisePoints" : ownNoise,
  };
  const market = values.market?.toLowerCase();
  const stated = {
    passengers: values.passengers,
    terminal: (values[ownTerminal] ?? (isOnlyEnd ? values.terminal : undefined))?.toUpperCase(),
    market: market && (MARKETS.get(market) ?? market),
    aircraftSize: values.aircraftSize,
    noisePoints: values[ownNoise] === undefined ? values.noisePoints : values[ownNoise],
  };
  if (values.terminal !== undefined && stated.terminal === undefined) {
    const message = "Both ends are coordinated, so it is not read. Give departure_terminal and arrival_terminal.";
    report.warnOnce(flight, "terminal", message);
  }
  return Object.fromEntries(
    Object.entries(stated).filter(([name, value]) => {
      if (value === undefined) return false;
      const fault = value === null ? "This is not a number." : checkTraits({ [name]: value }).at(0)?.message;
      if (fault) report.warnOnce(flight, columns[name] ?? name, `${fault} It is not read.`);
      return !fault;
    }),
  );
}

/** For the ends that are coordinated. */
export function endDetailsOf(flight: Flight, kinds: readonly MovementKind[], report: Report): Leg["endDetails"] {
  const ends = kinds
    .map((kind) => [kind, detailsAt(flight, kind, kinds.length === 1, report)] as const)
    .filter(([, details]) => Object.keys(details).length > 0);
  return ends.length > 0 ? Object.fromEntries(ends) : undefined;
}
