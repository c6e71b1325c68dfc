import { STEPS_PER_DAY, type LimitKind, type Scenario } from "#libs/domain/index.ts";
import { buildChains } from "./chains.ts";
import type { Reach } from "./duplicate-windows.ts";
import { stepOf, type Network } from "./network.ts";
import type { Family, Grid, Model, Nodes, Terms } from "./types.ts";
import { WindowWriter, type FamilyLimits } from "./windows.ts";

/** Numbers the lanes of the airports that have limits. All other airports share one more lane, with no windows. */
class Lanes {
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

function buildGrid(network: Network, nodes: Nodes, nodeLane: Int32Array, families: Family[], lanes: Lanes): Grid {
  const { horizon, days, problem } = network;
  const windowFrom = indexWindows(families, horizon);
  const familiesOf = Array.from({ length: lanes.count }, (): number[] => []);
  families.forEach((family, index) => lanes.of(family).forEach((lane) => familiesOf[lane].push(index)));

  const reachesWindow = (node: number, step: number): boolean =>
    familiesOf[nodeLane[node]].some((family) => {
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
    cellCount: lanes.count * horizon,
    nodeLane,
    firstOperation,
    operationStep: concatenated(operations, firstOperation),
    firstFamily,
    laneFamilies: concatenated(familiesOf, firstFamily),
    familyLength: Int32Array.from(families, ({ lengthSteps }) => lengthSteps),
    windowFrom,
  };
}

function reachesByLane({ problem, days }: Network, nodes: Nodes, nodeLane: Int32Array, lanes: Lanes): Reach[][] {
  const reaches = Array.from({ length: lanes.count }, (): Reach[] => []);
  nodes.request.forEach((request, node) => {
    const step = stepOf(problem.requests[request]);
    const [earliestStep, latestStep] = [step + nodes.earliest[node], step + nodes.latest[node]];
    if (earliestStep <= latestStep) reaches[nodeLane[node]].push({ days: days[request], earliestStep, latestStep });
  });
  return reaches;
}

/** For an airport, every scenario with only its rows there. */
function scenariosByAirport(scenarios: readonly Scenario[]): (airport: string) => Scenario[] {
  const grouped = scenarios.map(({ rows }) => {
    const byAirport = new Map<string, Scenario["rows"][number][]>();
    for (const row of rows) {
      if (!byAirport.has(row.airport)) byAirport.set(row.airport, []);
      byAirport.get(row.airport)!.push(row);
    }
    return byAirport;
  });
  return (airport) => scenarios.map(({ name }, index) => ({ name, rows: grouped[index].get(airport) ?? [] }));
}

/** Shifts that cost more than rejection are left out, unless `keepsDearShifts`: under fairness they can pay. */
export function compile(
  network: Network,
  terms: readonly Terms[],
  limits: readonly FamilyLimits[],
  scenarios: readonly Scenario[],
  keepsDearShifts = false,
): Model {
  const { chains, nodes } = buildChains(terms, network.ties, keepsDearShifts);
  const lanes = new Lanes(limits);
  const nodeLane = nodes.request.map((request) => lanes.of(network.problem.requests[request])[0]);
  const reaches = reachesByLane(network, nodes, nodeLane, lanes);
  const scenariosAt = scenariosByAirport(scenarios);
  const writer = new WindowWriter(network.problem);
  const families = limits.map((family) => {
    const counted = lanes.of(family.declared);
    const within = counted.flatMap((lane) => reaches[lane]);
    return writer.add(family, counted[0], within, scenariosAt(family.declared.airport));
  });
  const grid = buildGrid(network, nodes, nodeLane, families, lanes);
  return { chains, nodes, families, grid, ...writer.finish(), scenarioCount: scenarios.length, fairness: null };
}
