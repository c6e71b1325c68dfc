import { STEPS_PER_DAY, type LimitKind, type Scenario } from "#libs/domain/index.ts";
import { buildChains } from "./chains.ts";
import { stepOf, timeRange, type Network, type TimeRange } from "./network.ts";
import type { Family, Grid, Model, Nodes, ShiftDomain } from "./types.ts";
import { WindowWriter, type FamilyLimits } from "./windows.ts";

/** Numbers the streams of the airports that have limits. All other airports share one more, with no windows. */
class Streams {
  readonly count: number;
  private readonly airports: ReadonlyMap<string, number>;

  constructor(families: readonly FamilyLimits[]) {
    const airports = new Set(families.map(({ declared }) => declared.airport));
    this.airports = new Map([...airports].map((airport, index) => [airport, index]));
    this.count = 2 * airports.size + 1;
  }

  of({ airport, kind }: { airport: string; kind: LimitKind }): number[] {
    const index = this.airports.get(airport);
    if (index === undefined) return [this.count - 1];
    return kind === "total" ? [2 * index, 2 * index + 1] : [2 * index + Number(kind === "departure")];
  }
}

function offsets(lists: readonly (readonly number[])[]): Int32Array {
  const first = new Int32Array(lists.length + 1);
  lists.forEach((list, index) => (first[index + 1] = first[index] + list.length));
  return first;
}

function concatenated(lists: readonly (readonly number[])[], first: Int32Array): Int32Array {
  const all = new Int32Array(first[lists.length]);
  lists.forEach((list, index) => all.set(list, first[index]));
  return all;
}

function indexWindows(families: readonly Family[], horizon: number): Int32Array {
  const windowFrom = new Int32Array(families.length * (horizon + 1));
  let next = 0;
  families.forEach(({ windowAt }, family) => {
    for (let step = 0; step <= horizon; step++) {
      windowFrom[family * (horizon + 1) + step] = next;
      if (step < horizon && windowAt[step] === next) next++;
    }
  });
  return windowFrom;
}

function buildGrid(network: Network, nodes: Nodes, nodeStream: Int32Array, families: Family[], streams: Streams): Grid {
  const { horizon, days, problem } = network;
  const windowFrom = indexWindows(families, horizon);
  const familiesOf = Array.from({ length: streams.count }, (): number[] => []);
  families.forEach((family, index) => streams.of(family).forEach((stream) => familiesOf[stream].push(index)));

  const reachesWindow = (node: number, step: number): boolean =>
    familiesOf[nodeStream[node]].some((family) => {
      const firstStart = Math.max(0, step + nodes.earliest[node] - families[family].lengthSteps + 1);
      const base = family * (horizon + 1);
      return windowFrom[base + firstStart] < windowFrom[base + step + nodes.latest[node] + 1];
    });
  const operations = Array.from(nodes.request, (request, node) => {
    if (nodes.earliest[node] > nodes.latest[node]) return [];
    const steps = days[request].map((day) => day * STEPS_PER_DAY + stepOf(problem.requests[request]));
    return steps.filter((step) => reachesWindow(node, step));
  });
  const [firstOperation, firstFamily] = [offsets(operations), offsets(familiesOf)];
  return {
    horizon,
    cellCount: streams.count * horizon,
    nodeStream,
    firstOperation,
    operationStep: concatenated(operations, firstOperation),
    firstFamily,
    streamFamilies: concatenated(familiesOf, firstFamily),
    familyLength: Int32Array.from(families, ({ lengthSteps }) => lengthSteps),
    windowFrom,
  };
}

/** Shifts that cost more than rejection are left out, unless `keepsDominatedShifts`: under fairness they can pay. */
export function compile(
  network: Network,
  domains: readonly ShiftDomain[],
  limits: readonly FamilyLimits[],
  scenarios: readonly Scenario[],
  keepsDominatedShifts = false,
): Model {
  const { chains, nodes } = buildChains(domains, network.constraints, keepsDominatedShifts);
  const streams = new Streams(limits);
  const nodeStream = nodes.request.map((request) => streams.of(network.problem.requests[request])[0]);
  const ranges = Array.from({ length: streams.count }, (): TimeRange[] => []);
  nodes.request.forEach((request, node) => {
    const [earliest, latest] = [nodes.earliest[node], nodes.latest[node]];
    if (earliest <= latest) ranges[nodeStream[node]].push(timeRange(network, request, earliest, latest));
  });
  const writer = new WindowWriter();
  const families = limits.map((family) => {
    const counted = streams.of(family.declared);
    const reaching = counted.flatMap((stream) => ranges[stream]);
    return writer.add(family, counted[0], reaching, scenarios);
  });
  const grid = buildGrid(network, nodes, nodeStream, families, streams);
  return { chains, nodes, families, grid, ...writer.finish(), scenarioCount: scenarios.length, fairness: null };
}
