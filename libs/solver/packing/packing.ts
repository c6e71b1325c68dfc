import { seededRandom, type Random } from "#libs/domain/index.ts";
import type { Incumbent, Instance } from "../heuristics/incumbent.ts";
import type { Timing } from "../model/types.ts";
import { roundedTiming } from "../relaxation/fractional-solution.ts";
import type { RelaxedSolution } from "../relaxation/relaxation.ts";
import { CuttingPlanes } from "./cutting-planes.ts";
import { LazyMip } from "./lazy-mip.ts";
import { isLinear, linearise, type Linearised } from "./linearised.ts";
import { PenaltySearch } from "./penalty-search.ts";
import { RowPool } from "./row-pool.ts";

/** The cycles of penalty search in a round, whose results are then recombined. */
const CYCLES = 3;
const FIRST_PASSES = 150;
const MAX_PASSES = 400;
/** Simplex iterations for each pass of a cycle, which make the two threads' rounds about equally long. */
const RECOMBINATION_ITERATIONS = 25;
const CUTTING_ITERATIONS = 100;
/** A core problem that HiGHS solves in a few rounds' time, and the rounds after which twice that size is tried. */
const CORE_PRICED_ROWS = 250;
const CORE_COLUMNS = 6000;
const CORE_GROWTH_ROUNDS = 20;
/** Doubles with each core problem that is left unsolved. */
const CORE_ITERATIONS = 20_000;
/** Beyond this a MIP does not fit in HiGHS's memory. */
const MAX_CORE_COLUMNS = 300_000;

/** Plain data, which a thread can receive. */
export interface PackingStart extends RelaxedSolution {
  readonly seed: number;
}

function passesIn(round: number): number {
  return Math.min(MAX_PASSES, FIRST_PASSES * (1 + round / 2));
}

/** One thread's work on the model as rows. It keeps what it has learnt from one round to the next. */
export class Packing {
  private readonly linearised: Linearised;
  private readonly pool: RowPool;
  private readonly random: Random;
  private readonly search: PenaltySearch;
  private cuttingPlanes?: CuttingPlanes;
  private core?: LazyMip;
  private coreAttempts = 0;
  private nextCoreRound = 0;
  /** Its own best of the last round, which the other thread's may have displaced. */
  private lastBest: Timing[] = [];

  constructor(
    instance: Instance,
    private readonly start: PackingStart,
  ) {
    const timing = roundedTiming(instance.model, start.fractional);
    this.linearised = linearise(instance, start.multipliers);
    this.pool = new RowPool(instance.model);
    this.random = seededRandom(start.seed);
    this.search = new PenaltySearch(this.linearised, this.pool, timing, this.random);
  }

  /** The model needs more rows than a thread can hold. */
  get isFull(): boolean {
    return this.pool.isFull;
  }

  /** Works on the allocation. */
  async improve(incumbent: Incumbent, round: number): Promise<void> {
    const passes = passesIn(round);
    const timings: Timing[] = [];
    incumbent.reportPhase("allocating");
    while (timings.length < CYCLES && !incumbent.isDone() && !this.isFull) {
      timings.push(await this.search.cycle(passes, incumbent.budget));
      incumbent.submitIfPromising(timings.at(-1)!);
    }
    if (incumbent.isDone() || this.isFull) return;
    incumbent.reportPhase("polishing");
    const mip = new LazyMip(this.linearised, this.pool, this.pool.windowRows);
    await mip.recombine(incumbent, [...timings, ...this.lastBest], RECOMBINATION_ITERATIONS * passes, this.random);
    this.lastBest = [incumbent.best.timing];
  }

  /** Works on the bound. False if that left most of the round's time for `improve`. */
  async prove(incumbent: Incumbent, round: number): Promise<boolean> {
    const planes = (this.cuttingPlanes ??= new CuttingPlanes(this.linearised, this.pool, this.start.fractional));
    const maxIterations = CUTTING_ITERATIONS * passesIn(round);
    const iterations = await planes.tighten(incumbent, maxIterations);
    const wasTried = planes.isFinished && (await this.tryCore(incumbent, planes, round));
    return wasTried || iterations > maxIterations / 2;
  }

  private async tryCore(incumbent: Incumbent, planes: CuttingPlanes, round: number): Promise<boolean> {
    if (!planes.dual || round < this.nextCoreRound || incumbent.isDone() || !isLinear(incumbent.instance)) return false;
    // Only a call for a proof is worth ever larger problems.
    const growth = incumbent.instance.gap === 0 ? 1 + (round / CORE_GROWTH_ROUNDS) ** 2 : 1;
    if (planes.pricedRowCount > CORE_PRICED_ROWS * growth) return false;
    this.core ??= new LazyMip(this.linearised, this.pool, planes.tightRows());
    const maxColumns = Math.min(MAX_CORE_COLUMNS, CORE_COLUMNS * growth);
    const maxIterations = Math.min(2 ** 30, CORE_ITERATIONS * 2 ** this.coreAttempts);
    incumbent.reportPhase("proving");
    if ((await this.core.solveCore(incumbent, planes.dual, { maxColumns, maxIterations })) === "too large")
      return false;
    this.nextCoreRound = round + 2 ** ++this.coreAttempts;
    return true;
  }
}
