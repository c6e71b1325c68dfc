import { STEP_MINUTES, type Problem, type Rules, type Shifts, type Weights } from "#libs/domain/index.ts";
import { readNetwork } from "../model/network.ts";
import { declaredLimits } from "../model/stage-limits.ts";
import type { DifferenceConstraint } from "../model/types.ts";
import { listChoices, type Choices } from "./choices.ts";
import { parseShiftVariable, row, shiftVariable, sum, wrapped, type Term } from "./lp-text.ts";
import { quotaRows } from "./quota-rows.ts";
import { standRows } from "./stand-rows.ts";
import { windowRows } from "./window-rows.ts";

const LEGEND = `\\ Slot allocation under uncertain capacity, after Wang and Zhao (2020). R counts requests from 0, in their order.
\\ xR_eK, xR_lK: request R is K 5-minute steps earlier or later. yR: it is rejected. tR: its shift.
\\ aN_S, dN_S: arrivals and departures of airport N at step S. changeL: the change in the duration of flight L.
\\ overW_K: movements in window W over a limit of K. worst: conflicts in the worst scenario.
\\ uN_S: what another limit N counts at step S. gN_S: aircraft on the stands of limit N. Noise is in eighths of a point.
`;

function objective(choices: readonly Choices[], constraints: readonly DifferenceConstraint[], tau: number): Term[] {
  return [
    ...choices.flatMap(({ shifts, rejectionCost }, request): Term[] => [
      ...shifts.map(({ steps, cost }): Term => [cost, shiftVariable(request, steps)]),
      [rejectionCost === Infinity ? 0 : rejectionCost, `y${request}`],
    ]),
    ...constraints.map(({ stepCost }, link): Term => [stepCost, `change${link}`]),
    [tau, "worst"],
  ];
}

function* requestRows(choices: readonly Choices[], linked: ReadonlySet<number>): Generator<string> {
  for (const [request, { shifts, rejectionCost }] of choices.entries()) {
    const weighted = (weightOf: (steps: number) => number): Term[] =>
      shifts.map(({ steps }) => [weightOf(steps), shiftVariable(request, steps)]);
    yield row(`assign${request}`, [...weighted(() => 1), [1, `y${request}`]], "=", 1);
    if (rejectionCost === Infinity) yield row(`pin${request}`, [[1, `y${request}`]], "=", 0);
    if (linked.has(request)) yield row(`shift${request}`, [...weighted((steps) => steps), [-1, `t${request}`]], "=", 0);
  }
}

function minus(one: string, other: string): Term[] {
  return [
    [1, one],
    [-1, other],
  ];
}

/** A rejected pair has shifts of 0, so its `y` lifts the bounds on their difference. */
function* linkRows(constraints: readonly DifferenceConstraint[]): Generator<string> {
  for (const [link, { from, to, lower, upper, stepCost }] of constraints.entries()) {
    const difference = minus(`t${to}`, `t${from}`);
    yield row(`together${link}`, minus(`y${from}`, `y${to}`), "=", 0);
    yield row(`least${link}`, [...difference, [lower, `y${from}`]], ">=", lower);
    yield row(`most${link}`, [...difference, [upper, `y${from}`]], "<=", upper);
    if (stepCost === 0) continue;
    yield row(`longer${link}`, [...difference, [-1, `change${link}`]], "<=", 0);
    yield row(`shorter${link}`, [...difference, [1, `change${link}`]], ">=", 0);
  }
}

/**
 * The paper's mixed-integer programme as the chunks of an LP file, with the min-max over all scenarios. Its optimum
 * is the model's. It holds pins, replanning and shift limits, but not the order of priority classes or fairness,
 * and it may reject a held slot. It refuses the guidelines.
 */
export function* paperModel(problem: Problem, weights: Weights, rules: Rules = {}): Generator<string> {
  if (rules.guidelines) throw new RangeError("The paper's MIP does not hold the guidelines' rules.");
  const network = readNetwork(problem, weights.durationCost);
  const choices = listChoices(network, weights.rejectionCost, rules);
  const linked = new Set(network.constraints.flatMap(({ from, to }) => [from, to]));
  yield `${LEGEND}Minimize\n cost:${sum(objective(choices, network.constraints, weights.tau))}\nSubject To\n`;
  yield* requestRows(choices, linked);
  yield* linkRows(network.constraints);
  const { windows, stands, quotas } = declaredLimits(problem);
  const families = windows.map(({ declared }) => declared);
  yield* windowRows(network, choices, families, weights.tau > 0 ? problem.scenarios : []);
  for (const [index, { declared }] of stands.entries()) yield* standRows(network, choices, declared, `g${index}`);
  for (const [index, { declared }] of quotas.entries()) yield* quotaRows(network, choices, declared, `quota${index}`);
  yield `Bounds\n${[...linked].map((request) => ` t${request} free\n`).join("")}Binaries\n`;
  for (const [request, { shifts }] of choices.entries()) {
    yield `${wrapped([`y${request}`, ...shifts.map(({ steps }) => shiftVariable(request, steps))])}\n`;
  }
  yield "End\n";
}

/** The allocation that a solution of `paperModel` stands for, from the names of its variables that are 1. */
export function paperShifts(problem: Problem, chosen: Iterable<string>): Shifts {
  const shifts = problem.requests.map((): number | null => null);
  for (const name of chosen) {
    const parsed = parseShiftVariable(name);
    if (parsed) shifts[parsed[0]] = parsed[1] * STEP_MINUTES;
  }
  return shifts;
}
