import { monitoringTasks } from "./tasks.ts";

await monitoringTasks.serve();
