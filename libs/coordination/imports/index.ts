export { type CaseInput, type CasePreview, importCase, insertCase, previewCase } from "./case.ts";
export type { ImportChange } from "./changes.ts";
export { importSchedule, previewSchedule, type ScheduleImport, type ScheduleInput } from "./schedule.ts";
export { periodToSubmitIn, requireOwnAirline } from "./submitter.ts";
