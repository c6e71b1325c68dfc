// The exact method to beat: the time-indexed MIP, whose window rows are added only once a solution breaks them.
import { type Problem, type Shifts, STEP_MINUTES, type Weights } from "#libs/domain/index.ts";
import { highsRuntime } from "#libs/solver/mip/highs.ts";
import { Matrix } from "#libs/solver/mip/matrix.ts";
import { type Network, readNetwork } from "#libs/solver/model/network.ts";
import { listChoices } from "#libs/solver/paper-model/choices.ts";
import { brokenRows, type Column } from "./broken-rows.ts";

export interface PeerOptions extends Weights {
  readonly gap: number;
  readonly timeLimitSeconds: number;
  /** The cap keeps the model small. The peer proves its gap only within it. */
  readonly maxShiftMinutes: number;
  readonly seed: number;
}

function writeModel(network: Network, options: PeerOptions): { matrix: Matrix; columns: Column[][] } {
  const matrix = new Matrix();
  const rejected: number[] = [];
  const choices = listChoices(network, options.rejectionCost, { maxShiftMinutes: options.maxShiftMinutes });
  const columns = choices.map(({ shifts, rejectionCost }, request) => {
    const own = shifts.map(({ steps, cost }) => ({ steps, index: matrix.addBinary(cost) }));
    rejected[request] = matrix.addBinary(rejectionCost);
    const assigned = matrix.addRow(1, 1);
    for (const index of [rejected[request], ...own.map((column) => column.index)]) matrix.set(assigned, index, 1);
    return own;
  });
  for (const { from, to, lower, upper, stepCost } of network.constraints) {
    const together = matrix.addRow(0, 0);
    matrix.set(together, rejected[from], 1);
    matrix.set(together, rejected[to], -1);
    const addDifference = (least: number, most: number, other: number, factor: number): void => {
      const row = matrix.addRow(least, most);
      for (const { steps, index } of columns[to]) matrix.set(row, index, steps);
      for (const { steps, index } of columns[from]) matrix.set(row, index, -steps);
      matrix.set(row, other, factor);
    };
    const reach = (2 * options.maxShiftMinutes) / STEP_MINUTES;
    if (lower > -reach) addDifference(lower, Infinity, rejected[from], lower);
    if (upper < reach) addDifference(-Infinity, upper, rejected[from], upper);
    if (stepCost === 0) continue;
    const change = matrix.addContinuous(stepCost, Infinity);
    addDifference(-Infinity, 0, change, -1);
    addDifference(0, Infinity, change, 1);
  }
  return { matrix, columns };
}

/**
 * Rows are gathered on the linear relaxation first, which restarts from its basis. Unless that is integral, the MIP is
 * then solved again until its answer breaks none. Null where the time ran out. It knows windows alone, and no weather.
 */
export async function solveLazily(problem: Problem, options: PeerOptions): Promise<Shifts | null> {
  const endMs = performance.now() + 1000 * options.timeLimitSeconds;
  const highs = await highsRuntime();
  const { modelStatus, callbackType } = highs.constants;
  const network = readNetwork(problem, options.durationCost);
  const { matrix, columns } = writeModel(network, options);
  const findBroken = brokenRows(network, columns);
  return highs.withModel(matrix.toModel(true), (model) => {
    // Objectives are whole numbers.
    model.options.set({ output_flag: false, mip_rel_gap: options.gap, mip_abs_gap: 0.9, random_seed: options.seed });
    for (let isRelaxed = true; performance.now() < endMs;) {
      const interrupt = (event: { interrupt(): void }): undefined => {
        if (performance.now() > endMs) event.interrupt();
      };
      model.options.set("solve_relaxation", isRelaxed);
      const result = model.run({
        [callbackType.simplexInterrupt]: interrupt,
        [callbackType.mipInterrupt]: interrupt,
      });
      if (result.modelStatus !== modelStatus.optimal) return null;
      const values = model.getSolution().colValue;
      const broken = findBroken(values);
      const chosen = columns.map((own) => own.find(({ index }) => values[index] > 0.5)?.steps);
      const isIntegral = !isRelaxed || values.every((value) => Math.abs(value - Math.round(value)) < 1e-6);
      if (broken.length === 0 && isIntegral)
        return chosen.map((steps) => (steps === undefined ? null : steps * STEP_MINUTES));
      for (const { limit, ...entries } of broken) model.addRow(-Infinity, limit, entries);
      if (broken.length === 0) isRelaxed = false;
    }
    return null;
  });
}
