import { unmatchedCheck } from "../capacity/measure-validation.ts";
import { checkQuotaRow, checkQuotaSize, quotaAgreementCheck } from "../capacity/quota-validation.ts";
import { checkCapacityRow, checkCapacitySize, checkScenarioRow, checkScenarioSize } from "../capacity/validation.ts";
import { checkCount, checkName } from "../checks.ts";
import { errorAt, INPUT_LIMITS, isError, tolerating, warningAt, type Issue, type IssueCode } from "../issue.ts";
import { findDuplicates } from "../schedule/duplicates.ts";
import { checkLink } from "../schedule/link-validation.ts";
import { checkRequest } from "../schedule/request-validation.ts";
import type { SlotRequest } from "../schedule/request.ts";
import { checkDateRange } from "../season/validation.ts";
import { groupUncounted, uncountedCheck } from "../traits/uncounted.ts";
import type { Problem } from "./problem.ts";

export interface ProblemIssue extends Issue {
  readonly part: "period" | "requests" | "links" | "capacities" | "scenarios";
  /** The place in that part's list; absent where the whole list is wrong. */
  readonly index?: number;
  /** The place in a scenario's rows. */
  readonly rowIndex?: number;
  /** The place among the quotas, whose issues are of the part `capacities` and have no `index`. */
  readonly quotaIndex?: number;
}

/** A form refuses these, but the model gives each a meaning, so a whole problem that has them can be solved. */
const SOLVABLE: readonly IssueCode[] = ["DUPLICATE_REQUEST", "LINK_GAP", "INVALID_FLIGHT_NUMBER"];

function at(part: ProblemIssue["part"], index: number | undefined, issues: Issue[]): ProblemIssue[] {
  return tolerating(SOLVABLE, issues).map((issue) => ({ ...issue, part, index }));
}

function checkSize(problem: Problem): ProblemIssue[] {
  const dates = checkDateRange(problem);
  if (dates.length > 0) return at("period", undefined, dates);
  return [
    ...at("requests", undefined, checkCount("requests", problem.requests.length, INPUT_LIMITS.requests, "requests")),
    ...at("links", undefined, checkCount("links", problem.links.length, INPUT_LIMITS.links, "links")),
    ...at("capacities", undefined, checkCapacitySize(problem.capacities, problem)),
    ...at("capacities", undefined, checkQuotaSize(problem.quotas ?? [], problem)),
    ...at("scenarios", undefined, checkScenarioSize(problem.scenarios)),
  ];
}

function checkRequests(problem: Problem): ProblemIssue[] {
  const ids = new Set<string>();
  // One warning for each airport is enough.
  const knownAirports = new Set([...problem.capacities, ...(problem.quotas ?? [])].map((row) => row.airport));
  return problem.requests.flatMap((request, index) => {
    const issues = [...checkName("id", request.id), ...checkRequest(request, problem)];
    if (ids.has(request.id)) issues.push(errorAt("id", "DUPLICATE_ID", `The id "${request.id}" is used twice.`));
    if (!knownAirports.has(request.airport)) {
      issues.push(warningAt("airport", "NO_CAPACITY", `${request.airport} has no capacity, so nothing limits it.`));
    }
    ids.add(request.id);
    knownAirports.add(request.airport);
    return at("requests", index, issues);
  });
}

function checkDuplicates({ requests }: Problem, invalid: ReadonlySet<SlotRequest>): ProblemIssue[] {
  const indexes = [...requests.keys()].filter((index) => !invalid.has(requests[index]));
  return findDuplicates(indexes.map((index) => requests[index])).flatMap(({ index, other: _other, ...issue }) =>
    at("requests", indexes[index], [issue]),
  );
}

function checkUncounted(problem: Problem, invalid: ReadonlySet<SlotRequest>): ProblemIssue[] {
  const check = uncountedCheck(problem);
  return groupUncounted(problem.requests, (request) => (invalid.has(request) ? [] : check(request)), "fault").flatMap(
    ({ index, issue }) => at("requests", index, [issue]),
  );
}

function checkLinks(problem: Problem, invalid: ReadonlySet<SlotRequest>): ProblemIssue[] {
  const byId = new Map(problem.requests.map((request) => [request.id, request]));
  return problem.links.flatMap((link, index) => {
    const [from, to] = [byId.get(link.fromId), byId.get(link.toId)];
    if (from && to) return invalid.has(from) || invalid.has(to) ? [] : at("links", index, checkLink(link, from, to));
    const unknown = (["fromId", "toId"] as const).filter((end) => !byId.has(link[end]));
    const issues = unknown.map((end) => errorAt(end, "UNKNOWN_REQUEST", `No request has the id "${link[end]}".`));
    return at("links", index, issues);
  });
}

function checkLimits(problem: Problem): ProblemIssue[] {
  const [unmatched, disagreeing] = [unmatchedCheck(problem.requests), quotaAgreementCheck()];
  const airports = new Set([...problem.capacities, ...problem.requests].map(({ airport }) => airport));
  return [
    ...problem.capacities.flatMap((row, index) => {
      const issues = checkCapacityRow(row, problem);
      return at("capacities", index, issues.some(isError) ? issues : [...issues, ...unmatched(row)]);
    }),
    ...(problem.quotas ?? []).flatMap((row, quotaIndex) => {
      const issues = [...checkQuotaRow(row, problem), ...disagreeing(row)];
      if (!issues.some(isError)) issues.push(...unmatched(row));
      if (!airports.has(row.airport))
        issues.push(warningAt("airport", "NO_CAPACITY", `${row.airport} has no requests for this quota to count.`));
      return at("capacities", undefined, issues).map((issue) => ({ ...issue, quotaIndex }));
    }),
  ];
}

function checkScenarios(problem: Problem): ProblemIssue[] {
  const airports = new Set(problem.capacities.map((row) => row.airport));
  return problem.scenarios.flatMap((scenario, index) => [
    ...at("scenarios", index, checkName("name", scenario.name)),
    ...scenario.rows.flatMap((row, rowIndex) => {
      const issues = checkScenarioRow(row, problem);
      if (!airports.has(row.airport)) {
        issues.push(warningAt("airport", "NO_CAPACITY", `${row.airport} has no capacity for this row to lower.`));
      }
      return at("scenarios", index, issues).map((issue) => ({ ...issue, rowIndex }));
    }),
  ]);
}

/** Everything that is wrong with a problem. With no error among it, the problem can be solved. */
export function checkProblem(problem: Problem): ProblemIssue[] {
  const size = checkSize(problem);
  if (size.length > 0) return size;
  const requests = checkRequests(problem);
  const invalid = new Set(requests.filter(isError).map(({ index = 0 }) => problem.requests[index]));
  return [
    ...requests,
    ...checkDuplicates(problem, invalid),
    ...checkLinks(problem, invalid),
    ...checkLimits(problem),
    ...checkUncounted(problem, invalid),
    ...checkScenarios(problem),
  ];
}
