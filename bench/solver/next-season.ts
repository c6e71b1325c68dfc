import { MINUTES_PER_DAY, seededRandom, type Problem, type Shifts } from "#libs/domain/index.ts";
import { linkedChain } from "#libs/evaluation/index.ts";

const HISTORIC_SHARE = 0.8;

/** The case a year after an allocation: four requests in five are historics at the times that they were given. */
export function nextSeason(problem: Problem, shifts: Shifts): Problem {
  const random = seededRandom(1);
  const given = new Map(problem.requests.map(({ id, timeMinutes }, at) => [id, timeMinutes + (shifts[at] ?? NaN)]));
  const keptItsDates = (id: string): boolean => given.get(id)! >= 0 && given.get(id)! < MINUTES_PER_DAY;
  const [seen, chains] = [new Set<string>(), [] as { ids: string[]; draw: number }[]];
  for (const { id } of problem.requests) {
    if (seen.has(id)) continue;
    const ids = linkedChain(problem, id).requests.map((request) => request.id);
    for (const member of ids) seen.add(member);
    if (ids.every(keptItsDates)) chains.push({ ids, draw: random() });
  }
  const historic = new Set<string>();
  for (const { ids } of chains.sort((a, b) => a.draw - b.draw)) {
    if (historic.size < HISTORIC_SHARE * problem.requests.length) for (const id of ids) historic.add(id);
  }
  const requests = problem.requests.map((request) =>
    historic.has(request.id)
      ? { ...request, priorityClass: "historic" as const, timeMinutes: given.get(request.id)! }
      : request,
  );
  return { ...problem, requests };
}
