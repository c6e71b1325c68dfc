import type { ImportChange, ScheduleImport } from "#libs/coordination/exchange/index.ts";

export type ScheduleImportModel = ScheduleImport;
export type ImportChangeModel = ImportChange;
