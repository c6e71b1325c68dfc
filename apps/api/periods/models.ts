import type { CasePreview } from "#libs/coordination/periods/index.ts";
import type { Airport, Period } from "#libs/db/index.ts";

export type PeriodModel = Period;
export type AirportModel = Airport;
export type CasePreviewModel = CasePreview;
