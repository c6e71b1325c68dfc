import { seededRandom, type Link, type Problem, type SlotRequest } from "#libs/domain/index.ts";
import { limitBreaches, Occupancy } from "../index.ts";
import { arrival, departure, link, FIRST_DATE, problemOf } from "../testing/builders.ts";
import { randomLimits, randomTraits } from "../testing/random-limits.ts";
import type { Holding } from "./holdings.ts";

const DATES = { firstDate: FIRST_DATE, lastDate: "2027-03-31" };
const RANGE = { maxEarlierMinutes: 30, maxLaterMinutes: 30 };

test("after any changes, a turnaround fits exactly where a whole evaluation finds no limit broken", () => {
  const seen = { fits: 0, flow: 0, stands: 0, quota: 0 };
  for (let seed = 1; seed <= 22; seed++) {
    const random = seededRandom(seed);
    const draw = (count: number) => Math.floor(random() * count);
    const declared = problemOf([], { ...DATES, ...randomLimits(random, "CAN", DATES) });
    const occupancy = new Occupancy(declared, [], { isComplete: true });
    let held = new Map<string, Holding>();
    const isFeasible = (holdings: Map<string, Holding>): boolean => {
      const all = [...holdings.values()];
      const links = all.flatMap((each) => each.links).filter(({ toId }) => holdings.has(toId));
      const problem: Problem = { ...declared, requests: all.map(({ request }) => request), links };
      const shifts = all.map(({ shiftMinutes }) => shiftMinutes);
      return limitBreaches(problem, shifts).every(({ isAdvisory }) => isAdvisory);
    };

    for (let round = 0; round < 30; round++) {
      const name = draw(7);
      const values = (timeMinutes: number): Partial<SlotRequest> => ({
        ...{ ...DATES, ...RANGE, ...randomTraits(random), timeMinutes, days: ["1234567", "135", "12"][draw(3)] },
        priorityClass: draw(4) === 0 ? "historic" : "other",
      });
      const time = 450 + 5 * draw(24);
      const pair = [arrival(`A${name}`, "00:00", values(time)), departure(`D${name}`, "00:00", values(time + 30))];
      const requests = draw(4) === 0 ? [pair[0]] : pair;
      const links: Link[] = requests.length === 2 && draw(5) > 0 ? [link(`A${name}`, `D${name}`, 20, 45)] : [];
      const proposal = { requests, links, linksFrom: new Map([[`A${name}`, links]]) };
      const at = (shifts: readonly number[]) =>
        new Map([
          ...held,
          ...requests.map((request, end): [string, Holding] => [
            request.id,
            { request, shiftMinutes: shifts[end], links: end === 0 ? links : [] },
          ]),
        ]);

      const { fits, fullWindows } = occupancy.check(proposal);
      expect([seed, round, fits]).toEqual([seed, round, isFeasible(at([0, 0]))]);
      for (const { quota, measure } of fullWindows)
        seen[quota ? "quota" : measure?.counts === "stands" ? "stands" : "flow"]++;
      seen.fits += Number(fits);
      if (requests.length > 1 && links.length === 0) {
        if (!fits) continue;
        held = at([0, 0]);
      } else {
        const placed = occupancy.place(proposal);
        if (typeof placed === "string") {
          const shifts = [-30, -15, 0, 15, 30];
          expect(shifts.some((shift) => isFeasible(at([shift, shift])))).toBe(false);
          continue;
        }
        held = at(placed);
        expect([seed, round, isFeasible(held)]).toEqual([seed, round, true]);
      }
      for (const { id } of requests) occupancy.set(id, held.get(id));

      const leaving = `${"AD"[draw(2)]}${draw(14)}`;
      const left = new Map([...held].filter(([id]) => id !== leaving));
      if (!isFeasible(left)) continue;
      held = left;
      occupancy.set(leaving, undefined);
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(30);
});
