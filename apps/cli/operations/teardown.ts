type Step = () => unknown;

export interface Running {
  stop(): Promise<void>;
}

/** Starts parts in order and stops them in reverse, also when a later one fails to start. */
export async function startInOrder<T>(start: (onStop: (step: Step) => void) => Promise<T>): Promise<T & Running> {
  const steps: Step[] = [];
  async function stop(): Promise<void> {
    const step = steps.pop();
    if (!step) return;
    try {
      await step();
    } finally {
      await stop();
    }
  }
  try {
    return { ...(await start((step) => steps.push(step))), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
