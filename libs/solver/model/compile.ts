import { isRunway, reducedLimits, STEP_MINUTES } from "#libs/domain/index.ts";
import type { LimitKind, Scenario } from "#libs/domain/index.ts";
import { buildChains } from "./chains.ts";
import { stepOf, timeRange, type Network, type TimeRange } from "./network.ts";
import type { StageLimits } from "./stage-limits.ts";
import { TERM_KINDS } from "./term-kinds.ts";
import type { Layout } from "./terms.ts";
import type { Grid, Model, ShiftDomain, Term } from "./types.ts";
import { WindowWriter } from "./windows.ts";

/** One list for all nodes without terms, which stays in the cache. */
const NO_TERMS: readonly Term[] = [];

/** Numbers the streams of the airports that have runway limits. All other airports share one more, with no windows. */
class Streams {
  readonly count: number;
  private readonly airports: ReadonlyMap<string, number>;

  constructor(families: StageLimits["windows"]) {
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

function layOutRunways(
  runways: StageLimits["windows"],
  scenarios: readonly Scenario[],
  streams: Streams,
  { network, nodes, writer }: Layout,
): Omit<Grid, "cellCount" | "familyLength" | "windowFrom"> {
  const { horizon, problem } = network;
  const nodeStream = nodes.request.map((request) => streams.of(problem.requests[request])[0]);
  const ranges = Array.from({ length: streams.count }, (): TimeRange[] => []);
  nodes.request.forEach((request, node) => {
    const [earliest, latest] = [nodes.earliest[node], nodes.latest[node]];
    if (earliest <= latest) ranges[nodeStream[node]].push(timeRange(network, request, earliest, latest));
  });
  const familiesOf = ranges.map((): number[] => []);
  for (const { declared, limits } of runways) {
    const { airport, kind, windowMinutes, measure } = declared;
    const [counted, lengthSteps] = [streams.of(declared), windowMinutes / STEP_MINUTES];
    const key = `${airport} ${kind} ${windowMinutes}${measure.enforce === "new_only" ? " new_only" : ""}`;
    const reduced = scenarios.map((scenario) => reducedLimits(problem, declared, scenario));
    const reaching = counted.flatMap((stream) => ranges[stream]);
    const family = writer.add({ key, lengthSteps, limits, runway: { airport, kind }, reduced }, counted[0], reaching);
    for (const stream of counted) familiesOf[stream].push(family);
  }
  const operations = Array.from(nodes.request, (request, node) => {
    const [earliest, latest] = [nodes.earliest[node], nodes.latest[node]];
    if (earliest > latest) return [];
    const range = timeRange(network, request, earliest, latest);
    return writer.coveredSteps(familiesOf[nodeStream[node]], range, stepOf(problem.requests[request]));
  });
  const [firstOperation, firstFamily] = [offsets(operations), offsets(familiesOf)];
  const [operationStep, streamFamilies] = [
    concatenated(operations, firstOperation),
    concatenated(familiesOf, firstFamily),
  ];
  return { horizon, nodeStream, firstOperation, operationStep, firstFamily, streamFamilies };
}

/** Shifts that cost more than rejection are left out, unless `keepsDominatedShifts`: under fairness they can pay. */
export function compile(
  network: Network,
  domains: readonly ShiftDomain[],
  limits: StageLimits,
  scenarios: readonly Scenario[],
  keepsDominatedShifts = false,
): Model {
  const { chains, nodes } = buildChains(domains, network.constraints, keepsDominatedShifts);
  const runways = limits.windows.filter(({ declared }) => isRunway(declared.measure));
  const streams = new Streams(runways);
  const writer = new WindowWriter(network.horizon, streams.count);
  const terms = Array.from(nodes.request, (): Term[] => []);
  const layout = { network, chains, nodes, writer, terms };
  const runwayGrid = layOutRunways(runways, scenarios, streams, layout);
  for (const kind of Object.values(TERM_KINDS)) kind.layOut(limits, layout);
  const { families, streamCount } = writer;
  const { windows, breakpoints, windowFrom } = writer.finish();
  const familyLength = Int32Array.from(families, ({ lengthSteps }) => lengthSteps);
  const grid = { ...runwayGrid, cellCount: streamCount * network.horizon, familyLength, windowFrom };
  return {
    chains,
    nodes,
    families,
    grid,
    terms: terms.map((own) => (own.length > 0 ? own : NO_TERMS)),
    windows,
    breakpoints,
    scenarioCount: scenarios.length,
    fairness: null,
  };
}
