import { STEP_MINUTES } from "#libs/domain/index.ts";
import { maxLoads } from "../model/loads.ts";
import { timeRange } from "../model/network.ts";
import type { Stage } from "../search/stage.ts";

/** The stage with each window's limit lowered to what its fallback holds there plus half of the rest, rounded up. */
export function withHalfOfPool(stage: Stage): Stage {
  const { network, fallback } = stage;
  const limits = stage.limits.map(({ declared }) => {
    const held = network.problem.requests.flatMap((movement, request) => {
      const minutes = fallback[request];
      if (minutes === null || movement.airport !== declared.airport || !declared.rule.amountOf(movement)) return [];
      return timeRange(network, request, minutes / STEP_MINUTES, minutes / STEP_MINUTES);
    });
    const load = maxLoads(held, declared.rule, network.horizon);
    const halved = declared.limits.map((limit, start) => load[start] + Math.ceil((limit - load[start]) / 2));
    return { declared, limits: halved };
  });
  return { ...stage, limits };
}
