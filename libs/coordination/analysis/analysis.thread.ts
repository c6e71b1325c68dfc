import { parentPort, workerData } from "node:worker_threads";
import { performTask, type TaskInput, type TaskName } from "./tasks.ts";

const { name, input } = workerData as { name: TaskName; input: TaskInput<TaskName> };
parentPort?.postMessage(performTask(name, input));
