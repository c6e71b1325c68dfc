import { takingTurns } from "#libs/coordination/versions/index.ts";
import { askThread } from "#libs/runtime/index.ts";
import { performTask, type TaskInput, type TaskName, type TaskResult, TASKS } from "./tasks.ts";

/** Below this, a task takes less time than it takes to start a thread. */
const THREAD_WORTHY_EFFORT = 100_000;

/** Tasks of one name take turns. That bounds memory, and a long replay holds up no other kind. */
const inTurn = takingTurns();

/** Performs a task without holding up the event loop. */
export async function inBackground<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
): Promise<TaskResult<Name>> {
  if (TASKS[name].effort(input) < THREAD_WORTHY_EFFORT) return performTask(name, input);
  return inTurn(TASKS[name], () =>
    askThread<TaskResult<Name>>("libs/coordination/analysis/analysis.thread.ts", { name, input }),
  );
}
