import type { LimitKind } from "#libs/domain/index.ts";

/** The shift of every node of a rejected chain. */
export const REJECTED = -(2 ** 30);

/** A shift in steps for each node of a model, or REJECTED. */
export type Timing = Int32Array;

/** What one request may do and what that costs, in steps and over all of its dates. */
export interface Terms {
  /** The request cannot be allocated where `earliest > latest`. */
  readonly earliest: number;
  readonly latest: number;
  /** Shifts strictly between these two are forbidden. */
  readonly holeAfter: number;
  readonly holeBefore: number;
  readonly dayCount: number;
  readonly stepCost: number;
  /** Infinity for a request that must be allocated. */
  readonly rejectionCost: number;
  /** Any shift but `publishedShift` pays `moveCost`. */
  readonly publishedShift: number;
  readonly moveCost: number;
}

/** Keeps `shift(to) - shift(from)` from `least` to `most`, and charges `stepCost` for each step of it. */
export interface Tie {
  readonly from: number;
  readonly to: number;
  readonly least: number;
  readonly most: number;
  readonly stepCost: number;
}

/**
 * A node is a request. A chain is a connected set of them, numbered in a row with each after its parent in a
 * spanning tree. Arrays named `first...` hold offsets: the items of `i` run from `first[i]` up to `first[i + 1]`.
 */
export interface Chains {
  readonly count: number;
  readonly firstNode: Int32Array;
  /** Infinity for a chain that must be allocated. */
  readonly rejectionCost: Float64Array;
  /** 0 for a chain that has no timing at all. */
  readonly isOpen: Uint8Array;
  /** The ties that the spanning tree leaves out, each from an earlier node to a later one. */
  readonly firstLoop: Int32Array;
  readonly loops: readonly Tie[];
}

export type Nodes = { readonly [Term in "stepCost" | "publishedShift" | "moveCost"]: Float64Array } & {
  readonly [Term in "earliest" | "latest" | "holeAfter" | "holeBefore" | "dayCount"]: Int32Array;
} & {
  readonly count: number;
  /** The position in `Problem.requests`. */
  readonly request: Int32Array;
  /** -1 for the first node of a chain. The three arrays after it are the tie from the parent. */
  readonly parent: Int32Array;
  readonly tieLeast: Int32Array;
  readonly tieMost: Int32Array;
  readonly tieCost: Float64Array;
};

/** The windows of one airport, kind and length. */
export interface Family {
  readonly airport: string;
  readonly kind: LimitKind;
  readonly lengthSteps: number;
  /** For each start step of the period, the window that stands for it, or -1 where none can bind. */
  readonly windowAt: Int32Array;
}

/**
 * A lane is one airport's arrivals or departures, and a cell is one step of a lane: `lane * horizon + step`.
 * Lane `2a` holds the arrivals of airport `a` and lane `2a + 1` its departures.
 */
export interface Grid {
  readonly horizon: number;
  readonly cellCount: number;
  readonly nodeLane: Int32Array;
  /** The steps of the period at which a node operates unshifted, on the dates that folding kept. */
  readonly firstOperation: Int32Array;
  readonly operationStep: Int32Array;
  /** The families that count a lane's movements. */
  readonly firstFamily: Int32Array;
  readonly laneFamilies: Int32Array;
  readonly familyLength: Int32Array;
  /** At `family * (horizon + 1) + step`: the family's first window that starts at or after that step. */
  readonly windowFrom: Int32Array;
}

/** Folded windows, numbered by family and then by start. */
export interface Windows {
  readonly count: number;
  readonly startStep: Int32Array;
  readonly firstCell: Int32Array;
  readonly lengthSteps: Int32Array;
  /** 1 where the window also covers the same cells of the next lane. */
  readonly isTotal: Uint8Array;
  /** How many windows of the period it stands for. */
  readonly multiplicity: Int32Array;
  readonly limit: Int32Array;
  readonly firstLevel: Int32Array;
}

/**
 * The loads at which a window's cost bends, in rising order. A level's cuts are the scenarios that count a
 * conflict for each movement above it. A window's last level is its declared limit, and has none.
 * Windows with the same limits share their levels.
 */
export interface Levels {
  readonly count: number;
  readonly limit: Int32Array;
  readonly firstCut: Int32Array;
  readonly cutScenario: Int32Array;
  readonly cutMultiplicity: Int32Array;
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
  readonly windows: Windows;
  readonly levels: Levels;
  readonly scenarioCount: number;
  readonly fairness: Fairness | null;
}
