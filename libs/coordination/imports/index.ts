export { type CaseInput, type CasePreview, importCase, insertCase, previewCase } from "./case.ts";
export type { ImportChange } from "./changes.ts";
export { previewScheduleColumns, type ScheduleColumns } from "./column-mappings.ts";
export * from "./jobs.ts";
export type { ScheduleInput } from "./read-schedule.ts";
export { importSchedule, previewSchedule, type ScheduleImport } from "./schedule.ts";
export { periodToSubmitIn, requireOwnAirline } from "./submitter.ts";
