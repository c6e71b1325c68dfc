import type { Problem, RequestReference, SlotRequest } from "#libs/domain/index.ts";
import { historicShiftMinutes, linkedChain, Occupancy } from "#libs/evaluation/index.ts";

const RULES = { priorityOrder: "changes_first" } as const;

function claimsHistoric({ priorityClass }: SlotRequest): boolean {
  return priorityClass === "historic" || priorityClass === "changed_historic";
}

/**
 * Real historics were all flown last season, so they fit together. Drawn ones need not: a chain whose historic times
 * have no room beside the chains before it becomes an ordinary one.
 */
export function withFittingHistorics(problem: Problem): Problem {
  const lastSeason = new Occupancy(
    problem,
    problem.requests.map(() => null),
  );
  const fitting = new Map<RequestReference, boolean>();
  for (const { id } of problem.requests.filter(claimsHistoric)) {
    if (fitting.has(id)) continue;
    const chain = linkedChain(problem, id);
    const shifts = chain.requests.map((request) => historicShiftMinutes(request, RULES) ?? 0);
    const { fits } = lastSeason.check({ ...chain, shifts });
    for (const [index, request] of chain.requests.entries()) {
      fitting.set(request.id, fits);
      if (fits) lastSeason.add(request, shifts[index]);
    }
  }
  const requests = problem.requests.map((request): SlotRequest =>
    fitting.get(request.id) === false
      ? { ...request, priorityClass: "other", historicTimeMinutes: undefined }
      : request,
  );
  return { ...problem, requests };
}
