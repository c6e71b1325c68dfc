import type { Network } from "./network.ts";
import type { StageLimits } from "./stage-limits.ts";
import type { Chains, Model, Nodes, Term } from "./types.ts";
import type { WindowWriter } from "./windows.ts";

/** What a kind of limit reads and writes while a model is compiled. */
export interface Layout {
  readonly network: Network;
  readonly chains: Chains;
  readonly nodes: Nodes;
  readonly writer: WindowWriter;
  /** By node. */
  readonly terms: Term[][];
}

/** Takes a change in the load of a family's windows that start from `first` up to `end`. */
export interface ChangeSink {
  addToStarts(family: number, first: number, end: number, change: number): void;
}

export interface ShiftRange {
  from: number;
  to: number;
}

/** At each shift from `from` to `to`, a node adds `units` to a window. */
export type ShareVisitor = (from: number, to: number, units: number) => void;

/** A node's cost at each shift from `from` to `to` is at `costs[row + shift]`. */
export interface CostRow extends ShiftRange {
  costs: Float64Array;
  row: number;
}

/** One kind of limit beyond the runway. Each has a file in this folder, and a place in term-kinds.ts. */
export interface TermKind {
  /** Writes the windows that can bind, and each node's terms in them. */
  layOut(limits: StageLimits, layout: Layout): void;
  addLoads(model: Model, term: Term, shift: number, share: number, cellLoad: Float64Array): void;
  addPrices(model: Model, term: Term, cellPrice: Float64Array, out: CostRow): void;
  /** Either shift may be REJECTED. */
  addChanges(model: Model, term: Term, before: number, after: number, sink: ChangeSink): void;
  /** Lists what the term adds to one window of one of its families. The shifts may lie beyond the node's range. */
  listShares(model: Model, term: Term, window: number, reach: ShiftRange, visit: ShareVisitor): void;
  /** Gives an infinite cost to the shifts at which the term does not fit, where a full window's price cannot tell. */
  forbidOverloads?(model: Model, term: Term, load: Float64Array, out: CostRow): void;
}

/** Terms all have one shape, which keeps the loops over them fast. */
export function termOf(fields: Omit<Term, "anchor" | "from" | "to"> & Partial<Term>): Term {
  const { kind, families, firstCell, units, steps, anchor = 0, from = -(2 ** 29), to = 2 ** 29 } = fields;
  return { kind, families, firstCell, units, steps, anchor, from, to };
}
