import { isError, type Issue } from "#libs/domain/index.ts";
import { describeIssue, FileError, type FileIssue } from "#libs/formats/index.ts";
import { andMore, type InputIssue, type InputPlace, Refusal, refuseIssues } from "./refusal.ts";

/** Where a field of a domain value stood in the caller's input. */
export type Locate = (field: string) => InputPlace;

/** For a part of a GraphQL input. `names` has the fields that it calls otherwise than the domain does. */
export function inInput(path: string, names: Readonly<Record<string, string>> = {}): Locate {
  return (field) => ({ field: [path, names[field] ?? field].filter(Boolean).join(".") });
}

/** Collects all that is wrong with an input, so that it is refused once, with every error. */
export class IssueList {
  private readonly errors = new Map<string, InputIssue>();
  private readonly warnings = new Map<string, InputIssue>();
  private overLimit = false;

  /** True if none of them is an error. */
  add(issues: readonly Issue[], locate: Locate): boolean {
    for (const issue of issues) {
      const located = { ...locate(issue.field), message: issue.message, suggestions: issue.suggestions };
      // Both ends of a flight can find the same error in one field.
      (isError(issue) ? this.errors : this.warnings).set(JSON.stringify(located), located);
      this.overLimit ||= issue.code === "LIMIT_EXCEEDED";
    }
    return !issues.some(isError);
  }

  error(place: InputPlace, message: string): void {
    this.add([{ severity: "error", code: "INVALID_VALUE", field: "", message }], () => place);
  }

  /** Refuses if there was an error, and otherwise gives the warnings. */
  refuseErrors(): InputIssue[] {
    refuseIssues([...this.errors.values()], this.overLimit ? "limit_exceeded" : "invalid_input");
    return [...this.warnings.values()];
  }
}

export function issueOfFile({ file, line, column, field, message, suggestions, settledBy }: FileIssue): InputIssue {
  return { file, row: line, column, field, message, suggestions, option: settledBy };
}

/** Turns a reader's errors into a refusal that lists them all. */
export async function readingFiles<T>(read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const errors = error.issues.filter(isError);
    const issues = errors.map(issueOfFile);
    throw new Refusal(
      "invalid_input",
      describeIssue({ ...errors[0], settledBy: undefined, option: undefined }) + andMore(issues.length),
      issues,
    );
  }
}
