import { takingTurns } from "#libs/coordination/versions/index.ts";
import { startThread } from "#libs/runtime/index.ts";
import { performTask, type TaskInput, type TaskName, type TaskResult, TASKS } from "./tasks.ts";

/** Below this, a task takes less time than it takes to start a thread. */
const THREAD_WORTHY_EFFORT = 100_000;

/** Tasks of one name take turns. That bounds memory, and a long replay holds up no other kind. */
const inTurn = takingTurns();

function onThread<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
  return new Promise((resolve, reject) => {
    startThread("libs/coordination/analysis/analysis.thread.ts", { workerData: { name, input } })
      .once("message", resolve)
      .once("error", reject)
      .once("exit", () => reject(new Error(`The thread for ${name} ended without a result.`)))
      // A stopping server need not wait for an answer that nobody will read.
      .unref();
  });
}

/** Performs a task without holding up the event loop. */
export async function inBackground<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
): Promise<TaskResult<Name>> {
  if (TASKS[name].effort(input) < THREAD_WORTHY_EFFORT) return performTask(name, input);
  return inTurn(TASKS[name], () => onThread(name, input));
}
