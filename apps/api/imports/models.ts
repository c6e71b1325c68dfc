export type {
  CasePreview as CasePreviewModel,
  ImportChange as ImportChangeModel,
  ImportJob as ImportJobModel,
  ImportSummary as ImportSummaryModel,
  ScheduleColumns as ScheduleTableModel,
  ScheduleImport as ScheduleImportModel,
} from "#libs/coordination/imports/index.ts";
