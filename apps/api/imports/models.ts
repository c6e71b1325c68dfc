import type { CasePreview, ImportChange, ScheduleImport } from "#libs/coordination/imports/index.ts";

export type ScheduleImportModel = ScheduleImport;
export type ImportChangeModel = ImportChange;
export type CasePreviewModel = CasePreview;
