import type { Random } from "#libs/domain/index.ts";
import { between, onGrid } from "./draws.ts";

/** Generated times are local to the airports, which all keep China's clock. */
export const SIMULATED_UTC_OFFSET_MINUTES = 480;

export interface Airport {
  readonly code: string;
  /** Its share of traffic, relative to the others. */
  readonly weight: number;
  readonly latitude: number;
  readonly longitude: number;
}

export interface Airline {
  readonly code: string;
  readonly weight: number;
}

const AIRPORTS: readonly Airport[] = (
  [
    ["CAN", 44, 23.4, 113.3],
    ["SZX", 38, 22.6, 113.8],
    ["SYX", 18, 18.3, 109.4],
    ["PEK", 44, 40.1, 116.6],
    ["PVG", 42, 31.1, 121.8],
    ["CTU", 34, 30.6, 103.9],
    ["KMG", 33, 25.1, 102.9],
    ["XIY", 32, 34.4, 108.8],
    ["CKG", 31, 29.7, 106.6],
    ["HGH", 28, 30.2, 120.4],
    ["NKG", 23, 31.7, 118.9],
    ["CGO", 21, 34.5, 113.8],
    ["WUH", 20, 30.8, 114.2],
    ["CSX", 19, 28.2, 113.2],
    ["XMN", 19, 24.5, 118.1],
    ["TAO", 18, 36.4, 120.1],
    ["TSN", 16, 39.1, 117.3],
    ["KWE", 16, 26.5, 106.8],
    ["HRB", 15, 45.6, 126.3],
    ["DLC", 15, 39.0, 121.5],
    ["SHE", 14, 41.6, 123.5],
    ["TNA", 13, 36.9, 117.2],
    ["LHW", 12, 36.5, 103.6],
    ["FOC", 11, 25.9, 119.7],
  ] as const
).map(([code, weight, latitude, longitude]) => ({ code, weight, latitude, longitude }));

/** Never coordinated, so that even the largest network has somewhere else to fly. */
const OUTSTATIONS: readonly Airport[] = (
  [
    ["NNG", 22.6, 108.2],
    ["TYN", 37.7, 112.6],
    ["HFE", 32.0, 117.0],
    ["KHN", 28.9, 115.9],
    ["NGB", 29.8, 121.5],
    ["INC", 38.3, 106.4],
  ] as const
).map(([code, latitude, longitude]) => ({ code, weight: 10, latitude, longitude }));

const AIRLINES = ["CZ", "ZH", "HU", "MU", "CA", "MF", "3U", "9C", "JD", "HO", "SC", "GS"];

export const AIRCRAFT = [
  { type: "320", seats: 168, groundMinutes: 40, weight: 34 },
  { type: "738", seats: 174, groundMinutes: 40, weight: 34 },
  { type: "321", seats: 200, groundMinutes: 45, weight: 16 },
  { type: "E90", seats: 98, groundMinutes: 35, weight: 5 },
  { type: "333", seats: 286, groundMinutes: 65, weight: 6 },
  { type: "789", seats: 293, groundMinutes: 65, weight: 5 },
] as const;

const letter = (index: number): string => String.fromCharCode(65 + (index % 26));

/** The coordinated airports, and the others that their flights serve. Codes past the known ones are made up. */
export function chooseAirports(random: Random, wanted: number | readonly string[]): [Airport[], Airport[]] {
  const madeUp = (index: number): string => `X${letter(Math.floor(index / 26))}${letter(index)}`;
  const known = [...AIRPORTS, ...OUTSTATIONS];
  const spareCodes = Array.from({ length: 26 * 26 }, (_, index) => madeUp(index)).filter(
    (code) => !known.some((airport) => airport.code === code),
  );
  const codes =
    typeof wanted === "number" ? [...AIRPORTS.map(({ code }) => code), ...spareCodes].slice(0, wanted) : wanted;
  const coordinated = [...new Set(codes)].map(
    (code) =>
      known.find((airport) => airport.code === code) ?? {
        code,
        weight: between(random, 15, 40),
        latitude: between(random, 22, 42),
        longitude: between(random, 102, 122),
      },
  );
  return [coordinated, known.filter(({ code }) => !codes.includes(code))];
}

/** Largest first, with shares that fall away as real ones do. */
export function chooseAirlines(count: number): Airline[] {
  return Array.from({ length: count }, (_, index) => {
    const extra = index - AIRLINES.length;
    return {
      code: AIRLINES[index] ?? `${letter(23 + Math.floor(extra / 26))}${letter(extra)}`,
      weight: 1 / (index + 1),
    };
  });
}

export function distanceKm(from: Airport, to: Airport): number {
  const kmPerDegree = 111;
  const east = (from.longitude - to.longitude) * Math.cos((((from.latitude + to.latitude) / 2) * Math.PI) / 180);
  return kmPerDegree * Math.hypot(east, from.latitude - to.latitude);
}

/** Gate to gate: taxiing, climb and descent, then the cruise. */
export function blockMinutes(from: Airport, to: Airport): number {
  return onGrid(45 + distanceKm(from, to) / 12.5);
}
