import { parentPort, workerData } from "node:worker_threads";
import { seasonUsage } from "./assess.ts";
import type { SeasonRecords } from "./records.ts";

parentPort?.postMessage(seasonUsage(workerData as SeasonRecords));
