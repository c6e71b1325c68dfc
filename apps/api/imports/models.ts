export type {
  CasePreview as CasePreviewModel,
  ImportChange as ImportChangeModel,
  ScheduleColumns as ScheduleTableModel,
  ScheduleImport as ScheduleImportModel,
} from "#libs/coordination/imports/index.ts";
