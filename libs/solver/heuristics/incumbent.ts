import { objectiveUnit } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import { lagrangianBound } from "../relaxation/lagrangian-bound.ts";
import type { Multipliers } from "../relaxation/multipliers.ts";
import { gapOf, type TimeBudget } from "../time-budget.ts";
import { LocalSearch } from "./local-search.ts";

/** What is to be solved, and how well. Plain data, which a thread can receive. */
export interface Instance {
  readonly model: Model;
  readonly tau: number;
  readonly gap: number;
}

export interface SearchResult {
  readonly timing: Timing;
  /** Infinity while no allocation that keeps every rule is known. */
  readonly objective: number;
  readonly lowerBound: number;
  /** The best multipliers, and the bound that they prove without the help of HiGHS. */
  readonly multipliers: Multipliers;
  readonly lagrangianBound: number;
}

/** The result of a search that has found nothing yet. */
export function emptyResult(timing: Timing, multipliers: Multipliers): SearchResult {
  return { timing, objective: Infinity, lowerBound: 0, multipliers, lagrangianBound: -Infinity };
}

/** The work on a timing before it is compared: a repair alone, then a quick local search, or one to a local optimum. */
type Effort = "repair" | "quick" | "thorough";

/** The most that a quick local search can be hoped to take off an objective. */
const LOCAL_SEARCH_GAIN = 0.004;

/** The best allocation and the best bound of a search so far. */
export class Incumbent {
  /** Divides every allocation's objective; 0 if nothing does. */
  readonly unit: number;
  private phase = "negotiating";

  constructor(
    readonly instance: Instance,
    public best: SearchResult,
    public budget: TimeBudget,
    private readonly onChange?: (best: SearchResult) => void,
  ) {
    this.unit = objectiveUnit(instance.model, instance.tau);
  }

  get gap(): number {
    const { objective, lowerBound } = this.best;
    return lowerBound === Infinity ? 0 : gapOf(objective, lowerBound);
  }

  get isGapReached(): boolean {
    return this.gap <= this.instance.gap;
  }

  isDone(): boolean {
    return this.isGapReached || this.budget.isExpired();
  }

  reportPhase(phase: string): void {
    this.phase = phase;
    this.budget.update(phase, this.best.objective, this.best.lowerBound);
  }

  /** Repairs a timing, improves it, and keeps it if it is the best. False if it could not be made to keep the rules. */
  submit(timing: Timing, effort: Effort): boolean {
    return this.improveAndKeep(this.localSearchFrom(timing), effort);
  }

  /** Like a quick `submit`, but drops a timing that is too costly to be worth the work. */
  submitIfPromising(timing: Timing): void {
    const search = this.localSearchFrom(timing);
    const cutoff = this.best.objective * (1 + LOCAL_SEARCH_GAIN);
    if (search.state.objective > cutoff) return;
    if (search.repair(this.budget.isExpired) && search.state.objective <= cutoff) this.improveAndKeep(search, "quick");
  }

  /** Takes an allocation that keeps every rule, unless it is worse. */
  moveTo(timing: Timing, objective: number): void {
    if (objective <= this.best.objective) this.update({ timing, objective });
  }

  /** The multipliers are kept, and must not change. */
  boundAt(multipliers: Multipliers, hint: Timing): void {
    const { bound } = lagrangianBound(this.instance.model, this.instance.tau, multipliers, hint);
    if (bound > this.best.lagrangianBound) {
      this.update({ multipliers, lagrangianBound: bound });
    }
    this.raiseBound(bound);
  }

  raiseBound(bound: number): void {
    const lowerBound = this.unit > 0 ? Math.ceil(bound / this.unit) * this.unit : bound;
    if (lowerBound > this.best.lowerBound) this.update({ lowerBound });
  }

  merge({ timing, objective, lowerBound, multipliers, lagrangianBound }: SearchResult): void {
    if (objective < this.best.objective) this.update({ timing, objective });
    if (lowerBound > this.best.lowerBound) this.update({ lowerBound });
    if (lagrangianBound > this.best.lagrangianBound) this.update({ multipliers, lagrangianBound });
  }

  private localSearchFrom(timing: Timing): LocalSearch {
    return new LocalSearch(this.instance.model, this.instance.tau, this.best.multipliers.scenarios, timing);
  }

  private improveAndKeep(search: LocalSearch, effort: Effort): boolean {
    const isExpired = effort === "repair" ? this.budget.isExpired : this.budget.clock.isPastGrace;
    if (!search.repair(isExpired)) return false;
    if (effort !== "repair") search.improve(isExpired, effort === "thorough");
    const { objective, timing, unfairness } = search.state;
    if (unfairness === 0 && objective < this.best.objective) this.update({ objective, timing });
    return unfairness === 0;
  }

  private update(change: Partial<SearchResult>): void {
    this.best = { ...this.best, ...change };
    this.reportPhase(this.phase);
    this.onChange?.(this.best);
  }
}
