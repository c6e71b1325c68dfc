import type { LimitKind } from "#libs/domain/index.ts";

/** The shift of every node of a rejected chain. */
export const REJECTED = -(2 ** 30);

/** A shift in steps for each node of a model, or REJECTED. */
export type Timing = Int32Array;

/** The shifts that one request may take and what they cost, in steps and over all of its dates. */
export interface ShiftDomain {
  /** The request cannot be allocated where `earliest > latest`. */
  readonly earliest: number;
  readonly latest: number;
  /** The shifts strictly between each pair are closed. A historic or a held time can lie apart from a request's range. */
  readonly holes: readonly (readonly [after: number, before: number])[];
  readonly dayCount: number;
  readonly stepCost: number;
  /** Infinity for a request that must be allocated. */
  readonly rejectionCost: number;
  /** What a repair weighs a move against, where the rejection cost is too high to tell. */
  readonly repairCost?: number;
  /** Any shift but `publishedShift` pays `moveCost`. */
  readonly publishedShift: number;
  readonly moveCost: number;
}

/** A link as `lower <= shift(to) - shift(from) <= upper`, with `stepCost` for each step of that difference. */
export interface DifferenceConstraint {
  readonly from: number;
  readonly to: number;
  readonly lower: number;
  readonly upper: number;
  readonly stepCost: number;
  /** Between two series of one flight that keep one time. */
  readonly isSameTime?: boolean;
}

/**
 * The constraint graph has a node for each request and an edge for each link. A chain is a connected component,
 * numbered in a row with each node after its parent in a spanning tree.
 * Arrays named `first...` hold offsets: the items of `i` run from `first[i]` up to `first[i + 1]`.
 */
export interface Chains {
  readonly count: number;
  readonly firstNode: Int32Array;
  /** Infinity for a chain that must be allocated. */
  readonly rejectionCost: Float64Array;
  readonly repairCost: Float64Array;
  /** 0 for a chain that has no timing at all. */
  readonly hasTiming: Uint8Array;
  /** The edges that close a cycle, each from an earlier node to a later one. */
  readonly firstNonTreeEdge: Int32Array;
  readonly nonTreeEdges: readonly DifferenceConstraint[];
}

export type Nodes = { readonly [Field in "stepCost" | "publishedShift" | "moveCost"]: Float64Array } & {
  readonly [Field in "earliest" | "latest" | "dayCount"]: Int32Array;
} & {
  readonly count: number;
  /** A table with a place for each shift in each node's range has it at `row[node] + shift`. */
  readonly row: Int32Array;
  /** Such a table: 1 at a shift that the node cannot take. */
  readonly isClosed: Uint8Array;
  /** The position in `Problem.requests`. */
  readonly request: Int32Array;
  /** -1 for the first node of a chain. The three arrays after it are the edge from the parent. */
  readonly parent: Int32Array;
  readonly edgeLower: Int32Array;
  readonly edgeUpper: Int32Array;
  readonly edgeCost: Float64Array;
};

/** The windows of one length that count the same thing. */
export interface Family {
  /** Names it in a warm start. */
  readonly key: string;
  readonly runway: { readonly airport: string; readonly kind: LimitKind } | null;
  readonly lengthSteps: number;
  /** For each start step of the period, the window that stands for it, or -1 where none can bind. */
  readonly windowAt: Int32Array;
}

/**
 * A stream is one airport's arrivals or departures, and a cell is one step of a stream: `stream * horizon + step`.
 * Stream `2a` holds the arrivals of airport `a` and stream `2a + 1` its departures. After those, each
 * thing that other limits count has a stream, which nodes reach through their terms.
 */
export interface Grid {
  readonly horizon: number;
  readonly cellCount: number;
  readonly nodeStream: Int32Array;
  /** The steps of the period at which a node operates unshifted, on the dates that presolve kept. */
  readonly firstOperation: Int32Array;
  readonly operationStep: Int32Array;
  /** The families that count a stream's movements. */
  readonly firstFamily: Int32Array;
  readonly streamFamilies: Int32Array;
  readonly familyLength: Int32Array;
  /** At `family * (horizon + 1) + step`: the family's first window that starts at or after that step. */
  readonly windowFrom: Int32Array;
}

/** The windows that presolve kept, numbered by family and then by start. */
export interface Windows {
  readonly count: number;
  readonly startStep: Int32Array;
  readonly firstCell: Int32Array;
  readonly lengthSteps: Int32Array;
  /** 1 where the window also covers the same cells of the next stream. */
  readonly isTotal: Uint8Array;
  /** How many windows of the period it stands for. */
  readonly multiplicity: Int32Array;
  readonly limit: Int32Array;
  readonly firstBreakpoint: Int32Array;
  /** What a typical request adds to its load: 1 on a runway. */
  readonly meanUnits: Float32Array;
  /** Makes a penalty on its load count a typical request once for each of the dates that it stands for. */
  readonly penaltyScale: Float32Array;
}

/** What one node adds to a limit beyond the runway. The file of its kind says how to read it. */
export interface Term {
  readonly kind: "weightedWindows" | "stands" | "quotas";
  readonly families: readonly number[];
  /** Of the stream that those families count. */
  readonly firstCell: number;
  readonly units: number;
  /** Unshifted, on the dates that presolve kept. */
  readonly steps: Int32Array;
  /** These three are shifts. */
  readonly anchor: number;
  readonly from: number;
  readonly to: number;
}

/**
 * A window's cost is convex and piecewise linear in its load. Its breakpoints are in rising order, and each lists
 * the scenarios' reductions to that limit: every movement above it is a conflict in those. The last is the declared
 * limit, and lists none. Windows with the same limits share their breakpoints.
 */
export interface Breakpoints {
  readonly count: number;
  readonly limit: Int32Array;
  readonly firstReduction: Int32Array;
  readonly reductionScenario: Int32Array;
  readonly reductionMultiplicity: Int32Array;
}

/** Limits each airline's share of the displacement, which is `stepCost * |shift|` summed over its nodes. */
export interface Fairness {
  readonly nodeAirline: Int32Array;
  readonly allowedShare: Float64Array;
}

/** A problem as flat arrays, which a thread can receive. It does not depend on tau. */
export interface Model {
  readonly chains: Chains;
  readonly nodes: Nodes;
  readonly families: readonly Family[];
  readonly grid: Grid;
  /** By node. */
  readonly terms: readonly (readonly Term[])[];
  readonly windows: Windows;
  readonly breakpoints: Breakpoints;
  readonly scenarioCount: number;
  readonly fairness: Fairness | null;
}
