import { lagrangian } from "../relaxation/lagrangian-bound.ts";
import type { Prices } from "../relaxation/multipliers.ts";
import { objectiveUnit } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import { gapOf, type Watch } from "../time-budget.ts";
import { Descent } from "./local-search.ts";

/** What is to be solved, and how well. Plain data, which a thread can receive. */
export interface Goal {
  readonly model: Model;
  readonly tau: number;
  readonly gap: number;
}

export interface Outcome {
  readonly timing: Timing;
  /** Infinity while no allocation that keeps every rule is known. */
  readonly objective: number;
  readonly lowerBound: number;
  /** The best prices, and the bound that they prove without the help of HiGHS. */
  readonly prices: Prices;
  readonly pricedBound: number;
}

/** How an allocation is treated before it is compared: `draft` is only repaired, and `final` made a local optimum. */
type Finish = "draft" | "quick" | "final";

/** The most that a quick descent can be hoped to take off an objective. */
const DESCENT_GAIN = 0.004;

/** The best allocation and the best bound of a search so far. */
export class Standing {
  /** Divides every allocation's objective; 0 if nothing does. */
  readonly unit: number;
  private phase = "negotiating";

  constructor(
    readonly goal: Goal,
    public best: Outcome,
    public watch: Watch,
    private readonly onChange?: (best: Outcome) => void,
  ) {
    this.unit = objectiveUnit(goal.model, goal.tau);
  }

  get gap(): number {
    const { objective, lowerBound } = this.best;
    return lowerBound === Infinity ? 0 : gapOf(objective, lowerBound);
  }

  get isReached(): boolean {
    return this.gap <= this.goal.gap;
  }

  isDone(): boolean {
    return this.isReached || this.watch.isOver();
  }

  enter(phase: string): void {
    this.phase = phase;
    this.watch.note(phase, this.best.objective, this.best.lowerBound);
  }

  /** Repairs a timing, improves it, and keeps it if it is the best. False if it could not be made to keep the rules. */
  offer(timing: Timing, finish: Finish): boolean {
    return this.judge(this.descentFrom(timing), finish);
  }

  /** Like a quick offer, but drops a timing that is far too crowded or dear to be worth the work. */
  sample(timing: Timing, mostOverload: number): void {
    const descent = this.descentFrom(timing);
    const ceiling = this.best.objective * (1 + DESCENT_GAIN);
    if (descent.ledger.overload > mostOverload || descent.ledger.objective > ceiling) return;
    if (descent.repair(this.watch.isOver) && descent.ledger.objective <= ceiling) this.judge(descent, "quick");
  }

  prove(prices: Prices, hint: Timing): void {
    const { bound } = lagrangian(this.goal.model, this.goal.tau, prices, hint);
    if (bound > this.best.pricedBound) this.update({ prices: structuredClone(prices), pricedBound: bound });
    this.raiseBound(bound);
  }

  raiseBound(bound: number): void {
    const lowerBound = this.unit > 0 ? Math.ceil(bound / this.unit) * this.unit : bound;
    if (lowerBound > this.best.lowerBound) this.update({ lowerBound });
  }

  merge({ timing, objective, lowerBound, prices, pricedBound }: Outcome): void {
    if (objective < this.best.objective) this.update({ timing, objective });
    if (lowerBound > this.best.lowerBound) this.update({ lowerBound });
    if (pricedBound > this.best.pricedBound) this.update({ prices, pricedBound });
  }

  private descentFrom(timing: Timing): Descent {
    return new Descent(this.goal.model, this.goal.tau, this.best.prices.scenarios, timing);
  }

  private judge(descent: Descent, finish: Finish): boolean {
    const isOver = finish === "draft" ? this.watch.isOver : this.watch.isLongOver;
    if (!descent.repair(isOver)) return false;
    if (finish !== "draft") descent.descend(isOver, finish === "final");
    const { objective, timing, unfairness } = descent.ledger;
    if (unfairness === 0 && objective < this.best.objective) this.update({ objective, timing });
    return unfairness === 0;
  }

  private update(change: Partial<Outcome>): void {
    this.best = { ...this.best, ...change };
    this.enter(this.phase);
    this.onChange?.(this.best);
  }
}
