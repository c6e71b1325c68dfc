import { seededRandom, type Random } from "#libs/domain/index.ts";
import type { Incumbent } from "../heuristics/incumbent.ts";
import { SolutionState } from "../heuristics/solution-state.ts";
import { slopesAt, worstCase } from "../model/conflicts.ts";
import { sameTiming } from "../model/timing.ts";
import type { Timing } from "../model/types.ts";
import type { FractionalSolution } from "../relaxation/fractional-solution.ts";
import { basePenalty, interpolate } from "../relaxation/phase-progress.ts";
import { projectOntoSimplex } from "../relaxation/scenario-weights.ts";
import { diveInPart } from "./dive-in-part.ts";
import { PartWindows } from "./part-windows.ts";
import { Parts, type Part } from "./part.ts";

const MIN_CHAINS = 60;
const MAX_CHAINS = 220;
/** A part takes all that is near its centre, or a sample from up to this many steps further away. */
const MAX_SPREAD_STEPS = 60;
/** Setting a part up takes about as long as this many passes over it. */
const SETUP_PASSES = 60;
/** How far a scenario's weight moves from the relaxation's, for its share of the worst one's conflicts. */
const WEIGHT_RESPONSE = 40;
const MAX_CENTRE_DRAWS = 50;
const TOLERANCE = 1e-7;

/** New shifts for some nodes. Plain data, like `PartTask`, which a thread can receive. */
export interface Move {
  readonly nodes: Int32Array;
  readonly shifts: Int32Array;
}

export interface PartTask {
  readonly relaxed: FractionalSolution;
  /** In passes over one node. */
  readonly work: number;
  /** The parts' centres are in this stretch of all, by airport and time, as shares. It wraps around. */
  readonly from: number;
  readonly to: number;
  readonly seed: number;
}

/** Large neighbourhood search: a dive re-times the nodes near one time at one airport, and is kept if it is no worse. */
export class PartSearch {
  private readonly parts: Parts;
  private readonly state: SolutionState;
  private readonly penalty: number;
  private objective: number;

  /** The incumbent must have an allocation. */
  constructor({ instance: { model, tau }, best }: Incumbent) {
    this.parts = new Parts(model);
    this.state = new SolutionState(model, tau, best.multipliers.scenarios, best.timing);
    this.objective = best.objective;
    this.penalty = basePenalty(model);
  }

  /** Improves the incumbent, and returns the moves that did it. */
  async run(incumbent: Incumbent, task: PartTask): Promise<Move[]> {
    const { parts, state } = this;
    const { model, tau } = incumbent.instance;
    const { multipliers, timing } = incumbent.best;
    const random = seededRandom(task.seed);
    for (let chain = 0; chain < model.chains.count; chain++) {
      if (!sameTiming(model, chain, state.timing, timing)) state.set(chain, timing);
    }
    this.objective = state.objective;
    const slopes = slopesAt(model, tau, this.weightsNear(multipliers.scenarios));
    const around = { load: state.load, multipliers: multipliers.windows, slopes };
    const moves: Move[] = [];
    for (let work = 0; work < task.work && parts.centres.length > 0 && !incumbent.isDone();) {
      const part = this.drawPart(task, random);
      const { timing: shifts, passes } = diveInPart(part, new PartWindows(part, around), this.penalty, random);
      work += (SETUP_PASSES + passes) * Math.max(MIN_CHAINS, part.wholeNode.length);
      const move = shifts && moveTo(part, shifts);
      if (move && this.tryMove(incumbent, move)) moves.push(move);
      await incumbent.budget.clock.yieldToEventLoop();
    }
    return moves;
  }

  /** Makes a move if it keeps every rule and costs no more. It may have been found for another allocation. */
  tryMove(incumbent: Incumbent, { nodes, shifts }: Move): boolean {
    const { state } = this;
    const [before, after] = [state.timing.slice(), state.timing.slice()];
    nodes.forEach((node, place) => (after[node] = shifts[place]));
    const chains = new Set(nodes.map((node) => this.parts.chainOf[node]));
    for (const chain of chains) state.set(chain, after);
    const objective = state.overload > 0 ? Infinity : state.objective;
    if (objective > this.objective + TOLERANCE) {
      for (const chain of chains) state.set(chain, before);
      return false;
    }
    this.objective = objective;
    incumbent.moveTo(after, objective);
    return true;
  }

  /** A dive lowers the scenarios' weighted mean, so the weights lean toward those that are worst now. */
  private weightsNear(weights: Float64Array): Float64Array {
    const { conflicts } = this.state;
    const worst = Math.max(1, worstCase(conflicts));
    const leaning = weights.map((weight, scenario) => weight + (WEIGHT_RESPONSE * conflicts[scenario]) / worst);
    projectOntoSimplex(leaning);
    return leaning;
  }

  /** Around a node that is moved or rejected, if one is found. */
  private drawPart({ from, to, relaxed }: PartTask, random: Random): Part {
    const { centres } = this.parts;
    const { timing } = this.state;
    const draw = (): number => centres[Math.floor((from + random() * (to - from)) * centres.length) % centres.length];
    let centre = draw();
    for (let draws = 1; draws < MAX_CENTRE_DRAWS && timing[centre] === 0; draws++) centre = draw();
    const size = interpolate(MIN_CHAINS, MAX_CHAINS, random());
    const spread = interpolate(2, MAX_SPREAD_STEPS, random());
    return this.parts.around(centre, size, spread, { timing, relaxed }, random);
  }
}

/** All nodes of each chain that changes, so that a move can never leave one partly rejected. Null if none does. */
function moveTo({ model, wholeNode, timing }: Part, shifts: Timing): Move | null {
  const { count, firstNode } = model.chains;
  const changed: number[] = [];
  for (let chain = 0; chain < count; chain++) {
    if (sameTiming(model, chain, timing, shifts)) continue;
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) changed.push(node);
  }
  const own = new Int32Array(changed);
  return own.length > 0 ? { nodes: own.map((node) => wholeNode[node]), shifts: own.map((node) => shifts[node]) } : null;
}
