import { defineTasks } from "#libs/runtime/index.ts";
import { seasonUsage } from "./assess.ts";
import { planClearing, planUpload } from "./report-changes.ts";

export const monitoringTasks = defineTasks("libs/coordination/monitoring/monitoring.thread.ts", {
  seasonUsage,
  planUpload,
  planClearing,
});
