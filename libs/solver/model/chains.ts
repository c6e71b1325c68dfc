import { joinTightest } from "./spanning-forest.ts";
import type { Chains, Nodes, Terms, Tie } from "./types.ts";

/** A connected set of requests. Its ties name positions in `members`. */
interface Component {
  readonly members: number[];
  /** `treeTies[i]` leads to `members[i + 1]`. */
  readonly treeTies: Tie[];
  readonly loops: Tie[];
}

function reversed({ from, to, least, most, stepCost }: Tie): Tie {
  return { from: to, to: from, least: 0 - most, most: 0 - least, stepCost };
}

/** Its tree takes the tightest ties, since a bound may have to do without the others. */
export function findComponents(requestCount: number, ties: readonly Tie[]): Component[] {
  const { joining } = joinTightest(requestCount, ties, Infinity);
  const tiesAt = Array.from({ length: requestCount }, (): Tie[] => []);
  for (const tie of joining) {
    tiesAt[tie.from].push(tie);
    tiesAt[tie.to].push(reversed(tie));
  }
  const place = new Int32Array(requestCount).fill(-1);
  const componentOf: Component[] = new Array(requestCount);
  const components: Component[] = [];
  for (let root = 0; root < requestCount; root++) {
    if (place[root] >= 0) continue;
    const component: Component = { members: [root], treeTies: [], loops: [] };
    place[root] = 0;
    for (const member of component.members) {
      componentOf[member] = component;
      for (const tie of tiesAt[member].filter(({ to }) => place[to] < 0)) {
        place[tie.to] = component.members.push(tie.to) - 1;
        component.treeTies.push({ ...tie, from: place[member], to: place[tie.to] });
      }
    }
    components.push(component);
  }
  for (const tie of ties.filter((each) => !joining.has(each))) {
    const placed = { ...tie, from: place[tie.from], to: place[tie.to] };
    componentOf[tie.from].loops.push(placed.from < placed.to ? placed : reversed(placed));
  }
  return components;
}

/** The most steps that cost no more than rejecting the chain. Rejection also frees capacity, so more never pays. */
function affordableSteps(rejectionCost: number, stepCost: number): number {
  return stepCost > 0 ? Math.floor(rejectionCost / stepCost + 1e-9) : Infinity;
}

function affordableTie(tie: Tie, rejectionCost: number): Tie {
  const steps = affordableSteps(rejectionCost, tie.stepCost);
  return { ...tie, least: Math.max(tie.least, -steps), most: Math.min(tie.most, steps) };
}

/** Narrows the ranges until each agrees with every tie. False if one runs empty. */
function narrowRanges(earliest: Int32Array, latest: Int32Array, ties: readonly Tie[]): boolean {
  const directed = [...ties, ...ties.map(reversed).reverse()];
  // As in Bellman-Ford, ranges that still narrow after a pass per node show a cycle that nothing satisfies.
  for (let pass = 0; pass <= earliest.length; pass++) {
    let narrowed = false;
    for (const { from, to, least, most } of directed) {
      if (least > most) return false;
      narrowed ||= earliest[from] + least > earliest[to] || latest[from] + most < latest[to];
      earliest[to] = Math.max(earliest[to], earliest[from] + least);
      latest[to] = Math.min(latest[to], latest[from] + most);
    }
    if (earliest.some((shift, node) => shift > latest[node])) return false;
    if (!narrowed) return true;
  }
  return false;
}

function createNodes(order: readonly number[], terms: readonly Terms[]): Nodes {
  const count = order.length;
  const column = (term: keyof Terms): number[] => order.map((request) => terms[request][term]);
  return {
    count,
    request: Int32Array.from(order),
    earliest: Int32Array.from(column("earliest")),
    latest: Int32Array.from(column("latest")),
    holeAfter: Int32Array.from(column("holeAfter")),
    holeBefore: Int32Array.from(column("holeBefore")),
    dayCount: Int32Array.from(column("dayCount")),
    stepCost: Float64Array.from(column("stepCost")),
    publishedShift: Float64Array.from(column("publishedShift")),
    moveCost: Float64Array.from(column("moveCost")),
    parent: new Int32Array(count).fill(-1),
    tieLeast: new Int32Array(count),
    tieMost: new Int32Array(count),
    tieCost: new Float64Array(count),
  };
}

/** Writes a component's tree and ranges into the nodes from `first` on. False if it has no timing. */
function layOutChain(nodes: Nodes, first: number, component: Component, rejectionCost: number): boolean {
  const end = first + component.members.length;
  const treeTies = component.treeTies.map((tie) => affordableTie(tie, rejectionCost));
  for (const { from, to, least, most, stepCost } of treeTies) {
    nodes.parent[first + to] = first + from;
    nodes.tieLeast[first + to] = least;
    nodes.tieMost[first + to] = most;
    nodes.tieCost[first + to] = stepCost;
  }
  for (let node = first; node < end; node++) {
    const steps = affordableSteps(rejectionCost, nodes.stepCost[node]);
    nodes.earliest[node] = Math.max(nodes.earliest[node], -steps);
    nodes.latest[node] = Math.min(nodes.latest[node], steps);
  }
  const ties = [...treeTies, ...component.loops];
  return narrowRanges(nodes.earliest.subarray(first, end), nodes.latest.subarray(first, end), ties);
}

export function buildChains(
  terms: readonly Terms[],
  ties: readonly Tie[],
  keepsDearShifts = false,
): { chains: Chains; nodes: Nodes } {
  const components = findComponents(terms.length, ties);
  const count = components.length;
  const nodes = createNodes(
    components.flatMap(({ members }) => members),
    terms,
  );
  const [firstNode, firstLoop] = [new Int32Array(count + 1), new Int32Array(count + 1)];
  const [rejectionCost, isOpen] = [new Float64Array(count), new Uint8Array(count)];
  const loops: Tie[] = [];
  components.forEach((component, chain) => {
    const first = firstNode[chain];
    firstNode[chain + 1] = first + component.members.length;
    rejectionCost[chain] = component.members.reduce((sum, request) => sum + terms[request].rejectionCost, 0);
    if (layOutChain(nodes, first, component, keepsDearShifts ? Infinity : rejectionCost[chain])) isOpen[chain] = 1;
    else {
      nodes.earliest.fill(0, first, firstNode[chain + 1]);
      nodes.latest.fill(-1, first, firstNode[chain + 1]);
    }
    for (const tie of component.loops) loops.push({ ...tie, from: first + tie.from, to: first + tie.to });
    firstLoop[chain + 1] = loops.length;
  });
  return { chains: { count, firstNode, rejectionCost, isOpen, firstLoop, loops }, nodes };
}
