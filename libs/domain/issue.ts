export type IssueCode =
  | "INVALID_VALUE"
  | "INVALID_FLIGHT_NUMBER"
  | "OFF_GRID"
  | "OUTSIDE_PERIOD"
  | "NO_OPERATING_DATE"
  | "DUPLICATE_ID"
  | "DUPLICATE_REQUEST"
  | "DUPLICATE_FLIGHT_NUMBER"
  | "UNKNOWN_REQUEST"
  | "IMPOSSIBLE_LINK"
  | "LINK_GAP"
  | "NO_CAPACITY"
  | "LIMIT_EXCEEDED";

/** What is wrong with one field of an input. Only an error stops it from being saved or solved. */
export interface Issue {
  readonly severity: "error" | "warning";
  readonly code: IssueCode;
  /** The property that is wrong, as the domain type names it: `timeMinutes`. */
  readonly field: string;
  readonly message: string;
  /** Values that would be taken, such as the two times on the grid nearest to one that is off it. */
  readonly suggestions?: readonly string[];
}

export function errorAt(field: string, code: IssueCode, message: string): Issue {
  return { severity: "error", code, field, message };
}

export function warningAt(field: string, code: IssueCode, message: string): Issue {
  return { severity: "warning", code, field, message };
}

export function isError(issue: Pick<Issue, "severity">): boolean {
  return issue.severity === "error";
}

/** The same issues, with those of these codes as warnings. */
export function tolerating(codes: readonly IssueCode[], issues: Issue[]): Issue[] {
  return issues.map((issue) => (codes.includes(issue.code) ? { ...issue, severity: "warning" } : issue));
}

/** Each is well above real use, and keeps one input from exhausting a server. */
export const INPUT_LIMITS = {
  periodDays: 732,
  requests: 1_000_000,
  links: 2_000_000,
  capacityRows: 200_000,
  windowMinutes: 1440,
  /** Combinations of airport, kind and window length, times the 5-minute steps of the period. */
  windows: 50_000_000,
  movementsPerWindow: 1_000_000,
  quotaRows: 2000,
  quotaLimit: 1_000_000_000,
  scenarios: 2000,
  scenarioRows: 500_000,
  shiftMinutes: 10_080,
  linkDays: 30,
  nameLength: 200,
  sweepPoints: 101,
} as const;
