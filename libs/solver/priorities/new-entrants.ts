import { STEP_MINUTES, unitsOf } from "#libs/domain/index.ts";
import { maxLoads, timeRange } from "../model/network.ts";
import type { Stage } from "../search/stage.ts";

/** The stage with each window's limit lowered to what its fallback holds there plus half of the rest, rounded up. */
export function withHalfOfPool(stage: Stage): Stage {
  const { network, fallback } = stage;
  const windows = stage.limits.windows.map(({ declared }) => {
    const held = network.problem.requests.flatMap((movement, request) => {
      const [minutes, units] = [fallback[request], unitsOf(declared.measure, movement)];
      if (minutes === null || units === 0) return [];
      return { ...timeRange(network, request, minutes / STEP_MINUTES, minutes / STEP_MINUTES), units };
    });
    const load = maxLoads(held, declared.windowMinutes / STEP_MINUTES, network.horizon);
    const halved = declared.limits.map((limit, start) => load[start] + Math.ceil((limit - load[start]) / 2));
    return { declared, limits: halved };
  });
  return { ...stage, limits: { ...stage.limits, windows } };
}
