export type { Airport as AirportModel, Period as PeriodModel } from "#libs/db/index.ts";
export type { PeriodZone as TimeZoneModel } from "#libs/coordination/periods/index.ts";
export type { ZoneOffset as ZoneOffsetModel } from "#libs/formats/index.ts";
