export type { Airport as AirportModel, Period as PeriodModel } from "#libs/db/index.ts";
