import { DEFAULT_WEIGHTS, type Problem, seededRandom, type Shifts } from "#libs/domain/index.ts";
import { evaluate, limitBreaches } from "#libs/evaluation/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { solve } from "#libs/solver/index.ts";
import { decisionOf, type Layer, type Allocation, allocationOf, slotFor, slotOf, withLayer } from "./allocation.ts";
import { problemOf } from "./problems.ts";
import { figuresFrom } from "./records.ts";
import { rescore } from "./rescore.ts";

const scoreWhole = ({ problem, shifts, weights, rules }: Allocation) => evaluate(problem, shifts, weights, rules);

/** Gives some arrivals a second flight that ends in them, as a series that changes its origin midweek has. */
function withForks(problem: Problem): Problem {
  const flights = problem.links.filter(({ fromId }) =>
    problem.requests.some(({ id, kind }) => id === fromId && kind === "departure"),
  );
  const forks = flights.slice(0, 30).map((link) => ({ ...link, fromId: `${link.fromId}-TWIN` }));
  const twins = flights
    .slice(0, 30)
    .map(({ fromId }) => ({ ...problem.requests.find(({ id }) => id === fromId)!, id: `${fromId}-TWIN` }));
  return { ...problem, requests: [...problem.requests, ...twins], links: [...problem.links, ...forks] };
}

/** Sets a limit to the most that the allocation puts on it, so that small changes break it. */
function withFull(problem: Problem, shifts: Shifts, kind: string): Problem {
  const { airport, firstDate, lastDate } = problem.capacities[0];
  const row = { airport, kind: "total", firstDate, lastDate, days: "1234567" } as const;
  const stands = {
    ...row,
    counts: "stands",
    windowMinutes: 5,
    stepMinutes: 5,
    fromMinutes: 0,
    toMinutes: 1435,
  } as const;
  const enforce = kind === "new_only" ? kind : undefined;
  const quota = { ...row, enforce, name: "Morning", per: "period", fromMinutes: 360, toMinutes: 715 } as const;
  const limited = (limit: number): Problem =>
    kind === "stands"
      ? { ...problem, capacities: [...problem.capacities, { ...stands, limit }] }
      : { ...problem, quotas: [{ ...quota, limit }] };
  return kind === "runways" ? problem : limited(limitBreaches(limited(0), shifts)[0].worst.load);
}

const generated = withForks(generateProblem({ seed: 3, series: 250, airports: 6, scenarios: 3, ragged: true }));
let solved: Promise<{ shifts: Shifts }> | undefined;

test.each(["runways", "quotas", "stands", "new_only"])(
  "scoring a change agrees with scoring everything, with %s",
  async (kind) => {
    const { shifts } = await (solved ??= solve(generated, { gap: 0.5 }));
    const full = withFull(generated, shifts, kind);
    // Historic requests are what raise a new_only limit.
    const requests = full.requests.map((request, index) =>
      kind === "new_only" && index % 4 > 0 ? { ...request, priorityClass: "historic" as const } : request,
    );
    const problem = { ...full, requests };
    const revisions = problem.requests.map((request, position) => {
      const links = problem.links.filter(({ fromId }) => fromId === request.id);
      return { revisionId: position, requestId: request.id, position, request, links };
    });
    const slots = revisions.map((revision, index) => slotFor(revision, shifts[index], false));
    const replan = { moveCost: 2, published: slots.map(decisionOf) };
    let allocation = allocationOf(problemOf(problem, revisions), slots, DEFAULT_WEIGHTS, { replan });
    let figures = figuresFrom(scoreWhole(allocation), 0);
    const random = seededRandom(1);
    const draw = (count: number) => Math.floor(random() * count);
    const seen = { feasible: 0, broken: 0 };

    // Scoring a new_only limit takes several times as long.
    const steps = kind === "new_only" ? 50 : 200;
    for (let step = 0; step < steps; step++) {
      const revision = revisions[draw(revisions.length)];
      const retimed = {
        ...revision,
        revisionId: 1000 + step,
        request: { ...revision.request, timeMinutes: 5 * draw(288) },
      };
      const layers: Layer[] = [
        { slots: [], removed: [revision] },
        {
          slots: [
            slotFor(revision, (slotOf(allocation, revision)?.shiftMinutes ?? 0) + 5 * (draw(13) - 6), draw(2) === 0),
          ],
          removed: [],
        },
        { slots: [slotFor(revision, null, false)], removed: [] },
        { slots: [slotFor(retimed, 0, false)], removed: [] },
      ];
      const layer = layers[draw(layers.length)];
      const next = withLayer(allocation, layer);
      const evaluation = rescore(allocation, figures, layer, next);
      expect(JSON.stringify(next.problem.links)).toBe(JSON.stringify(problemOf(problem, next.slots).links));
      expect(evaluation).toEqual(scoreWhole(next));
      seen[evaluation.feasible ? "feasible" : "broken"]++;
      if (evaluation.feasible) [allocation, figures] = [next, figuresFrom(evaluation, 0)];
    }
    expect(Math.min(seen.feasible, seen.broken)).toBeGreaterThan(steps / 8);
  },
);
