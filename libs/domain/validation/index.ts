export { checkCapacityRow, checkCapacitySize, checkScenarioRow, checkScenarioSize } from "./capacity.ts";
export {
  checkAirlineCode,
  checkAirportCode,
  checkDateRange,
  checkName,
  checkSeries,
  checkTimeOfDay,
} from "./fields.ts";
export { INPUT_LIMITS, isError, type Issue, type IssueCode } from "./issue.ts";
export { checkLink, type LinkValues } from "./link.ts";
export { checkProblem, type ProblemIssue } from "./problem.ts";
export { checkRequest, findDuplicates, normalFlightNumber, type Duplicate, type RequestValues } from "./request.ts";
