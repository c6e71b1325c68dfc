import type { Airport, Period } from "#libs/db/index.ts";

export type PeriodModel = Period;
export type AirportModel = Airport;
