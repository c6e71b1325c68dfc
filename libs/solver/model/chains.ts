import { spanningForest } from "./spanning-forest.ts";
import type { Chains, DifferenceConstraint, Model, Nodes, ShiftDomain } from "./types.ts";

/** A connected set of requests. Its edges name positions in `members`. */
interface Component {
  readonly members: number[];
  /** `treeEdges[i]` leads to `members[i + 1]`. */
  readonly treeEdges: DifferenceConstraint[];
  readonly nonTreeEdges: DifferenceConstraint[];
}

function reversed({ from, to, lower, upper, stepCost }: DifferenceConstraint): DifferenceConstraint {
  return { from: to, to: from, lower: 0 - upper, upper: 0 - lower, stepCost };
}

/** Its tree takes the tightest edges, since a bound may have to do without the others. */
export function findComponents(requestCount: number, constraints: readonly DifferenceConstraint[]): Component[] {
  const { edges } = spanningForest(requestCount, constraints, Infinity);
  const edgesAt = Array.from({ length: requestCount }, (): DifferenceConstraint[] => []);
  for (const edge of edges) {
    edgesAt[edge.from].push(edge);
    edgesAt[edge.to].push(reversed(edge));
  }
  const place = new Int32Array(requestCount).fill(-1);
  const componentOf: Component[] = new Array(requestCount);
  const components: Component[] = [];
  for (let root = 0; root < requestCount; root++) {
    if (place[root] >= 0) continue;
    const component: Component = { members: [root], treeEdges: [], nonTreeEdges: [] };
    place[root] = 0;
    for (const member of component.members) {
      componentOf[member] = component;
      for (const edge of edgesAt[member].filter(({ to }) => place[to] < 0)) {
        place[edge.to] = component.members.push(edge.to) - 1;
        component.treeEdges.push({ ...edge, from: place[member], to: place[edge.to] });
      }
    }
    components.push(component);
  }
  for (const edge of constraints.filter((each) => !edges.has(each))) {
    const placed = { ...edge, from: place[edge.from], to: place[edge.to] };
    componentOf[edge.from].nonTreeEdges.push(placed.from < placed.to ? placed : reversed(placed));
  }
  return components;
}

/** The most steps that cost no more than rejecting the chain. Rejection also frees capacity, so more never pays. */
function affordableSteps(rejectionCost: number, stepCost: number): number {
  return stepCost > 0 ? Math.floor(rejectionCost / stepCost + 1e-9) : Infinity;
}

function affordableEdge(edge: DifferenceConstraint, rejectionCost: number): DifferenceConstraint {
  const steps = affordableSteps(rejectionCost, edge.stepCost);
  return { ...edge, lower: Math.max(edge.lower, -steps), upper: Math.min(edge.upper, steps) };
}

/** Propagates bounds until each range agrees with every constraint. False if one runs empty. */
function propagateBounds(
  earliest: Int32Array,
  latest: Int32Array,
  constraints: readonly DifferenceConstraint[],
): boolean {
  const directed = [...constraints, ...constraints.map(reversed).reverse()];
  // As in Bellman-Ford, ranges that still narrow after a pass per node show a cycle that nothing satisfies.
  for (let pass = 0; pass <= earliest.length; pass++) {
    let narrowed = false;
    for (const { from, to, lower, upper } of directed) {
      if (lower > upper) return false;
      narrowed ||= earliest[from] + lower > earliest[to] || latest[from] + upper < latest[to];
      earliest[to] = Math.max(earliest[to], earliest[from] + lower);
      latest[to] = Math.min(latest[to], latest[from] + upper);
    }
    if (earliest.some((shift, node) => shift > latest[node])) return false;
    if (!narrowed) return true;
  }
  return false;
}

type RangedNodes = Omit<Nodes, "row" | "isClosed">;

function createNodes(components: readonly Component[], domains: readonly ShiftDomain[]): RangedNodes {
  const order = components.flatMap(({ members }) => members);
  const count = order.length;
  const column = (field: Exclude<keyof ShiftDomain, "repairCost" | "holes">): number[] =>
    order.map((request) => domains[request][field]);
  return {
    count,
    request: Int32Array.from(order),
    earliest: Int32Array.from(column("earliest")),
    latest: Int32Array.from(column("latest")),
    dayCount: Int32Array.from(column("dayCount")),
    stepCost: Float64Array.from(column("stepCost")),
    publishedShift: Float64Array.from(column("publishedShift")),
    moveCost: Float64Array.from(column("moveCost")),
    parent: new Int32Array(count).fill(-1),
    // A root has no edge, so nothing bounds it.
    edgeLower: new Int32Array(count).fill(-(2 ** 29)),
    edgeUpper: new Int32Array(count).fill(2 ** 29),
    edgeCost: new Float64Array(count),
  };
}

/** Writes a component's tree and ranges into the nodes from `first` on. False if it has no timing. */
function layOutChain(nodes: RangedNodes, first: number, component: Component, rejectionCost: number): boolean {
  const end = first + component.members.length;
  const treeEdges = component.treeEdges.map((edge) => affordableEdge(edge, rejectionCost));
  for (const { from, to, lower, upper, stepCost } of treeEdges) {
    nodes.parent[first + to] = first + from;
    nodes.edgeLower[first + to] = lower;
    nodes.edgeUpper[first + to] = upper;
    nodes.edgeCost[first + to] = stepCost;
  }
  for (let node = first; node < end; node++) {
    const steps = affordableSteps(rejectionCost, nodes.stepCost[node]);
    nodes.earliest[node] = Math.max(nodes.earliest[node], -steps);
    nodes.latest[node] = Math.min(nodes.latest[node], steps);
  }
  const constraints = [...treeEdges, ...component.nonTreeEdges];
  return propagateBounds(nodes.earliest.subarray(first, end), nodes.latest.subarray(first, end), constraints);
}

/** Once the ranges are final. */
function withHoles(nodes: RangedNodes, domains: readonly ShiftDomain[]): Nodes {
  const { earliest, latest } = nodes;
  let size = 0;
  const row = earliest.map((first, node) => (size += latest[node] - first + 1) - latest[node] - 1);
  const isClosed = new Uint8Array(size);
  nodes.request.forEach((request, node) => {
    for (const [after, before] of domains[request].holes) {
      const [first, end] = [Math.max(earliest[node], after + 1), Math.min(latest[node] + 1, before)];
      if (first < end) isClosed.fill(1, row[node] + first, row[node] + end);
    }
  });
  return { ...nodes, row, isClosed };
}

export function buildChains(
  domains: readonly ShiftDomain[],
  constraints: readonly DifferenceConstraint[],
  keepsDominatedShifts = false,
): { chains: Chains; nodes: Nodes } {
  const components = findComponents(domains.length, constraints);
  const count = components.length;
  const nodes = createNodes(components, domains);
  const [firstNode, firstNonTreeEdge] = [new Int32Array(count + 1), new Int32Array(count + 1)];
  const [rejectionCost, hasTiming] = [new Float64Array(count), new Uint8Array(count)];
  const repairCost = Float64Array.from(components, ({ members }) =>
    members.reduce((sum, request) => sum + (domains[request].repairCost ?? domains[request].rejectionCost), 0),
  );
  const nonTreeEdges: DifferenceConstraint[] = [];
  components.forEach((component, chain) => {
    const first = firstNode[chain];
    firstNode[chain + 1] = first + component.members.length;
    rejectionCost[chain] = component.members.reduce((sum, request) => sum + domains[request].rejectionCost, 0);
    const maxCost = keepsDominatedShifts ? Infinity : rejectionCost[chain];
    hasTiming[chain] = Number(layOutChain(nodes, first, component, maxCost));
    if (!hasTiming[chain]) {
      nodes.earliest.fill(0, first, firstNode[chain + 1]);
      nodes.latest.fill(-1, first, firstNode[chain + 1]);
    }
    for (const edge of component.nonTreeEdges) {
      nonTreeEdges.push({ ...edge, from: first + edge.from, to: first + edge.to });
    }
    firstNonTreeEdge[chain + 1] = nonTreeEdges.length;
  });
  const chains = { count, firstNode, rejectionCost, repairCost, hasTiming, firstNonTreeEdge, nonTreeEdges };
  return { chains, nodes: withHoles(nodes, domains) };
}

/** Whether a chain has just one timing, and cannot be rejected. */
export function isFixed({ chains, nodes }: Pick<Model, "chains" | "nodes">, chain: number): boolean {
  for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
    if (nodes.earliest[node] !== nodes.latest[node]) return false;
  }
  return chains.rejectionCost[chain] === Infinity;
}

/** Those that have a choice. */
export function freeChains(model: Pick<Model, "chains" | "nodes">): Int32Array {
  const { count, hasTiming } = model.chains;
  const all = new Int32Array(count).map((_, chain) => chain);
  return all.filter((chain) => hasTiming[chain] === 1 && !isFixed(model, chain));
}

/** By node. */
export function chainsOfNodes({ count, firstNode }: Chains): Int32Array {
  const chainOf = new Int32Array(firstNode[count]);
  for (let chain = 0; chain < count; chain++) chainOf.fill(chain, firstNode[chain], firstNode[chain + 1]);
  return chainOf;
}
