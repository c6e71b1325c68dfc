import type { Prisma, Version } from "#libs/db/index.ts";
import type { Guidelines, PriorityOrder, Rules, Weights } from "#libs/domain/index.ts";
import type { Evaluation } from "#libs/evaluation/index.ts";
import type { LimitPrice, SolveStatus } from "#libs/solver/index.ts";

/** A version without its solver's record, which can be large. */
export type VersionRow = Omit<Version, "solver">;

/** Of the versions that change a few slots in force, and are published at once. */
export const SMALL_ORIGINS = ["granted_request", "handed_back", "offered_time"] as const;

/** The `omit` that reads a VersionRow. */
export const WITHOUT_SOLVER = { solver: true } as const;

/** `Version.figures` and `SweepPoint.figures`. */
export type Figures = Omit<Evaluation, "feasible" | "faults" | "faultCount"> & { readonly requestCount: number };

/** `Version.rules`. The pins are in its slots. */
export interface RuleSummary {
  readonly pinCount: number;
  readonly moveCost?: number;
  /** The run that holds the published times of a replan. */
  readonly replanRunId?: string;
  readonly guidelines?: Guidelines;
  readonly priorityOrder?: PriorityOrder;
  readonly maxShiftMinutes?: number;
  readonly fairnessFactor?: number;
}

export interface Proof {
  readonly status: SolveStatus;
  readonly stalled?: boolean;
  readonly lowerBound: number;
  readonly gap: number;
  readonly seconds: number;
  readonly fairnessMet?: boolean;
  readonly fairnessCost?: number;
}

/** `Version.solver` and `SweepPoint.solver`. */
export interface SolverRecord {
  readonly proof: Proof;
  readonly limitPrices: readonly LimitPrice[];
  /** The solver's own, for a warm start. */
  readonly prices?: unknown;
}

export function figuresFrom(evaluation: Evaluation, requestCount: number): Figures {
  const { feasible: _feasible, faults: _faults, faultCount: _faultCount, ...figures } = evaluation;
  return { ...figures, requestCount };
}

export function summariseRules(runId: string, { pins = [], replan, ...others }: Rules): RuleSummary {
  return { ...others, pinCount: pins.length, ...(replan && { moveCost: replan.moveCost, replanRunId: runId }) };
}

export function figuresOf({ figures }: { readonly figures: unknown }): Figures {
  return figures as Figures;
}

export function weightsOf({ weights }: { readonly weights: unknown }): Weights {
  return weights as Weights;
}

export function ruleSummaryOf({ rules }: Pick<VersionRow, "rules">): RuleSummary {
  return rules as unknown as RuleSummary;
}

/** Prisma's type for JSON takes no interfaces. */
export function asJson(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}
