import { STEPS_PER_DAY, type Random } from "#libs/domain/index.ts";
import { buildChains, chainsOfNodes } from "../model/chains.ts";
import { constraintsOf } from "../model/costs.ts";
import { REJECTED, type DifferenceConstraint, type Model, type ShiftDomain, type Timing } from "../model/types.ts";
import { MAX_COLUMNS, type FractionalSolution } from "../relaxation/fractional-solution.ts";
import { seriesDates, type SeriesDates } from "../relaxation/series-dates.ts";

const { abs, max, min } = Math;

/** A longer chain is set free only in parts, which cannot be rejected. */
const MAX_WHOLE_CHAIN = 16;
/** A free node may move this far from its shift, and from each of its shifts in the relaxed solution. */
const RADIUS = 4;

/** Some nodes of a model as a model of their own, with all others fixed. Its windows are the whole model's. */
export interface Part {
  readonly model: Model;
  readonly dates: SeriesDates;
  /** For each of its nodes, that node in the whole model. */
  readonly wholeNode: Int32Array;
  /** Its nodes' present shifts. */
  readonly timing: Timing;
}

/** The allocation that a part is cut from, and the relaxed solution, which says where else its nodes might go. */
interface Solutions {
  readonly timing: Timing;
  readonly relaxed: FractionalSolution;
}

/** Cuts parts out of a model, each around one time at one airport. */
export class Parts {
  readonly chainOf: Int32Array;
  /** The nodes that a part can lie around, by airport and time. */
  readonly centres: readonly number[];
  private readonly dates: SeriesDates;
  private readonly linksAt: DifferenceConstraint[][];
  private readonly nodesAtAirport: number[][] = [];

  constructor(private readonly model: Model) {
    const { chains, nodes, grid } = model;
    this.chainOf = chainsOfNodes(chains);
    this.dates = seriesDates(model);
    this.linksAt = Array.from({ length: nodes.count }, () => []);
    for (let chain = 0; chain < chains.count; chain++) {
      for (const link of constraintsOf(model, chain))
        [link.from, link.to].forEach((end) => this.linksAt[end].push(link));
    }
    for (let node = 0; node < nodes.count; node++) {
      const canMove = nodes.earliest[node] < nodes.latest[node] || chains.rejectionCost[this.chainOf[node]] < Infinity;
      const meetsWindows = grid.firstOperation[node] < grid.firstOperation[node + 1];
      if (canMove && meetsWindows) (this.nodesAtAirport[grid.nodeStream[node] >> 1] ??= []).push(node);
    }
    const { stepOfDay } = this.dates;
    this.centres = this.nodesAtAirport.flatMap((own) => own.toSorted((a, b) => stepOfDay[a] - stepOfDay[b]));
  }

  /** The `size` chains, or pieces of long ones, that are or might be nearest to `centre` in time, give or take `spreadSteps`. */
  around(centre: number, size: number, spreadSteps: number, solutions: Solutions, random: Random): Part {
    const pick = (shifts: number[]): number => shifts[Math.floor(random() * shifts.length)];
    const { stepOfDay } = this.dates;
    const time = stepOfDay[centre] + pick(this.anchorsOf(centre, solutions));
    const nearby = this.nodesAtAirport[this.model.grid.nodeStream[centre] >> 1].map((node) => {
      const apart = this.anchorsOf(node, solutions).map((shift) => abs(stepOfDay[node] + shift - time) % STEPS_PER_DAY);
      return { node, distance: min(...apart, STEPS_PER_DAY - max(...apart)) + spreadSteps * random() };
    });
    const free = new Set<number>();
    let left = size;
    for (const { node } of nearby.sort((a, b) => a.distance - b.distance)) {
      if (free.has(node)) continue;
      if (left-- <= 0) break;
      for (const member of this.movingWith(node, solutions.timing)) free.add(member);
    }
    return this.partOf([...free], solutions);
  }

  private isWhole(chain: number): boolean {
    const { firstNode } = this.model.chains;
    return firstNode[chain + 1] - firstNode[chain] <= MAX_WHOLE_CHAIN;
  }

  /** In a long chain, the nodes that flights and the rule of one time tie to it. A rejected one stays as it is. */
  private movingWith(node: number, timing: Timing): Set<number> {
    const isWhole = this.isWhole(this.chainOf[node]);
    const members = new Set(isWhole || timing[node] !== REJECTED ? [node] : []);
    for (const member of members) {
      for (const { from, to, lower, upper, stepCost } of this.linksAt[member]) {
        if (isWhole || stepCost > 0 || lower === upper) members.add(from).add(to);
      }
    }
    return members;
  }

  /** A node's shift and those that it has in the relaxed solution. With none, the nearest to its requested time. */
  private anchorsOf(node: number, { timing, relaxed }: Solutions): number[] {
    const anchors = timing[node] === REJECTED ? [] : [timing[node]];
    for (let column = 0; column < MAX_COLUMNS; column++) {
      const shift = relaxed.timings[column][node];
      if (relaxed.shares[this.chainOf[node] * MAX_COLUMNS + column] > 0 && shift !== REJECTED) anchors.push(shift);
    }
    const { earliest, latest } = this.model.nodes;
    return anchors.length > 0 ? anchors : [max(earliest[node], min(latest[node], 0))];
  }

  private domainOf(node: number, free: ReadonlyMap<number, number>, solutions: Solutions): ShiftDomain {
    const { timing } = solutions;
    const { nodes, chains } = this.model;
    const anchors = this.anchorsOf(node, solutions);
    let earliest = max(nodes.earliest[node], min(...anchors) - RADIUS);
    let latest = min(nodes.latest[node], max(...anchors) + RADIUS);
    for (const { from, to, lower, upper } of this.linksAt[node]) {
      if (!free.has(from))
        [earliest, latest] = [max(earliest, timing[from] + lower), min(latest, timing[from] + upper)];
      if (!free.has(to)) [earliest, latest] = [max(earliest, timing[to] - upper), min(latest, timing[to] - lower)];
    }
    const holes: [number, number][] = [];
    for (let shift = earliest; shift <= latest; shift++) {
      const isNear = anchors.some((anchor) => abs(anchor - shift) <= RADIUS);
      if (!isNear || nodes.isClosed[nodes.row[node] + shift]) holes.push([shift - 1, shift + 1]);
    }
    const chain = this.chainOf[node];
    const wholeCost = node === chains.firstNode[chain] ? chains.rejectionCost[chain] : 0;
    return {
      earliest,
      latest,
      holes,
      dayCount: nodes.dayCount[node],
      stepCost: nodes.stepCost[node],
      publishedShift: nodes.publishedShift[node],
      moveCost: nodes.moveCost[node],
      rejectionCost: this.isWhole(chain) ? wholeCost : Infinity,
    };
  }

  private partOf(members: readonly number[], solutions: Solutions): Part {
    const { model, dates } = this;
    const { firstOperation: firstWhole, operationStep: wholeSteps } = model.grid;
    const free = new Map(members.map((node, place) => [node, place]));
    const links = members
      .flatMap((node) => this.linksAt[node].filter(({ from, to }) => to === node && free.has(from)))
      .map((link) => ({ ...link, from: free.get(link.from)!, to: free.get(link.to)! }));
    const domains = members.map((node) => this.domainOf(node, free, solutions));
    const { chains, nodes } = buildChains(domains, links, true);
    const wholeNode = nodes.request.map((place) => members[place]);
    const own = (byNode: Int32Array): Int32Array => wholeNode.map((node) => byNode[node]);
    const firstOperation = new Int32Array(nodes.count + 1);
    wholeNode.forEach((whole, node) => {
      firstOperation[node + 1] = firstOperation[node] + firstWhole[whole + 1] - firstWhole[whole];
    });
    const operationStep = new Int32Array(firstOperation[nodes.count]);
    wholeNode.forEach((whole, node) => {
      operationStep.set(wholeSteps.subarray(firstWhole[whole], firstWhole[whole + 1]), firstOperation[node]);
    });
    const grid = { ...model.grid, nodeStream: own(model.grid.nodeStream), firstOperation, operationStep };
    return {
      model: { ...model, chains, nodes, grid, terms: Array.from(wholeNode, (node) => model.terms[node]) },
      dates: { operates: dates.operates, firstDay: own(dates.firstDay), stepOfDay: own(dates.stepOfDay) },
      wholeNode,
      timing: own(solutions.timing),
    };
  }
}
