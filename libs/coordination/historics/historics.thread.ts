import { historicTasks } from "./tasks.ts";

await historicTasks.serve();
