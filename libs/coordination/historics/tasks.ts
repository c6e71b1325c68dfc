import { defineTasks } from "#libs/runtime/index.ts";
import { foldHistorics, writeShls } from "./fold.ts";
import { earnHistorics, listedHistorics } from "./proposals.ts";

export const historicTasks = defineTasks("libs/coordination/historics/historics.thread.ts", {
  earnHistorics,
  listedHistorics,
  foldHistorics,
  writeShls,
});

/** What a task over historics has to read of each. */
export const BYTES_PER_HISTORIC = 100;
