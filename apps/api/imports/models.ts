export type {
  CasePreview as CasePreviewModel,
  ImportChange as ImportChangeModel,
  ScheduleImport as ScheduleImportModel,
} from "#libs/coordination/imports/index.ts";
