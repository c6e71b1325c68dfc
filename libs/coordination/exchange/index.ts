export { exportCase, template } from "./exports/period.ts";
export { exportVersion } from "./exports/version.ts";
export type { ImportChange } from "./import-changes.ts";
export { importSchedule, previewSchedule, type ScheduleImport, type ScheduleInput } from "./import.ts";
export { readCapacityFile, readScenarioFile } from "./limit-files.ts";
export { submitScr } from "./scr/submit.ts";
