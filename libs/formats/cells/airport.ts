import { cellType, notA, type CellType } from "./cell-type.ts";

/** The code in `LIS`, `Lisbon (LIS)` or `LIS - Lisbon`. Other text is left for the check of airport codes to refuse. */
function codeIn(text: string): string {
  const named = /^.{2,80}[([]([A-Z]{3,4})[)\]]$|^([A-Z]{3,4})(?: [-–] | ?\(|: ).*\p{Ll}/u.exec(text);
  return named ? (named[1] ?? named[2]) : text.toUpperCase();
}

export function isAirportCode(text: string): boolean {
  return /^([A-Za-z]{3}|[A-Z]{4})$/.test(text) || codeIn(text) !== text.toUpperCase();
}

export const airportCode: CellType<string> = { ...cellType(codeIn), marksRecord: isAirportCode };

export function routeIn(text: string): [origin: string, destination: string] | null {
  const stations = text
    .slice(0, 200)
    .replace(/^([A-Z]{3})([A-Z]{3})$|^([A-Z]{3,4}) +([A-Z]{3,4})$/, "$1$3-$2$4")
    .split(/ *(?:->|[-–—/>→_]| to ) */i);
  return stations.length === 2 && stations.every(isAirportCode) ? [codeIn(stations[0]), codeIn(stations[1])] : null;
}

/** Both ends of one leg: `LIS-MAD`, `LIS / MAD`, `LISMAD`. */
export const route: CellType<readonly [origin: string, destination: string]> = {
  ...cellType((text) => routeIn(text) ?? notA(text, "a route of two airports such as LIS-MAD")),
  marksRecord: (text) => routeIn(text) !== null,
};
