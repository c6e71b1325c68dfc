import { sumWindows } from "../model/loads.ts";
import type { Model } from "../model/types.ts";
import { countCellLoads, type FractionalSolution } from "./fractional-solution.ts";
import { seriesDates, type SeriesDates } from "./series-dates.ts";

/** The windows from which a relaxation takes its active ones. Its multipliers are by entry of the pool. */
export interface WindowPool {
  /** By entry. A family's are together, and the families in their order. */
  readonly window: Int32Array;
  readonly dates: SeriesDates;
  /** For a part of a model: the slopes at its scenarios' weights, which then stay as they are. */
  readonly slopes?: Float64Array;
  /** What each node pays at each shift to windows outside the pool, laid out by `Nodes.row`. */
  readonly outsidePrice?: Float64Array;
  countLoads(fractional: FractionalSolution, load: Float64Array): void;
}

export function allWindows(model: Model): WindowPool {
  const cells = new Float64Array(model.grid.cellCount);
  const window = new Int32Array(model.windows.count);
  for (let entry = 0; entry < window.length; entry++) window[entry] = entry;
  return {
    window,
    dates: seriesDates(model),
    countLoads(fractional, load) {
      countCellLoads(model, fractional, cells);
      sumWindows(model, cells, load);
    },
  };
}
