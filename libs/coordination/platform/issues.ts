import { checkName, isError, type Issue } from "#libs/domain/index.ts";
import { describeIssue, FileError, type FileIssue } from "#libs/formats/index.ts";
import { andMore, type InputIssue, invalid, type Place, Refusal, refuseIssues } from "./refusal.ts";

/** Where a field of a domain value stood in the caller's input. */
export type Locate = (field: string) => Place;

/** For a part of a GraphQL input. `names` has the fields that it calls otherwise than the domain does. */
export function inInput(path: string, names: Readonly<Record<string, string>> = {}): Locate {
  return (field) => ({ field: [path, names[field] ?? field].filter(Boolean).join(".") });
}

/** Collects all that is wrong with an input, so that it is refused once, with every fault. */
export class IssueList {
  private readonly errors = new Map<string, InputIssue>();
  private readonly doubts = new Map<string, InputIssue>();
  private overLimit = false;

  /** True if none of them is an error. */
  add(issues: readonly Issue[], locate: Locate): boolean {
    for (const issue of issues) {
      const problem = { ...locate(issue.field), message: issue.message, suggestions: issue.suggestions };
      // Both ends of a flight can find the same fault in one field.
      (isError(issue) ? this.errors : this.doubts).set(JSON.stringify(problem), problem);
      this.overLimit ||= issue.code === "LIMIT_EXCEEDED";
    }
    return !issues.some(isError);
  }

  error(place: Place, message: string): void {
    this.add([{ severity: "error", code: "INVALID_VALUE", field: "", message }], () => place);
  }

  /** Refuses if there was an error, and otherwise gives the warnings. */
  refuseErrors(): InputIssue[] {
    refuseIssues([...this.errors.values()], this.overLimit ? "limit_exceeded" : "invalid_input");
    return [...this.doubts.values()];
  }
}

export function issueOfFile({ file, line, column, field, message, suggestions, option }: FileIssue): InputIssue {
  return { file, row: line, column, field, message, suggestions, option };
}

/** Turns a reader's errors into a refusal that lists them all. */
export async function readingFiles<T>(read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const errors = error.issues.filter(isError);
    const problems = errors.map(issueOfFile);
    throw new Refusal(
      "invalid_input",
      describeIssue({ ...errors[0], option: undefined }) + andMore(problems.length),
      problems,
    );
  }
}

/** Trimmed. */
export function validName(field: string, text: string | null | undefined): string {
  const name = text?.trim() ?? "";
  const [issue] = checkName(field, name);
  if (issue) throw invalid(field, issue.message);
  return name;
}

/** An airport, airline or aircraft code as it is stored, however it was typed. */
export function normalCode(text: string): string {
  return text.trim().toUpperCase();
}

/** Upper case, each once. */
export function validCodes(
  field: string,
  given: readonly string[],
  check: (field: string, code: string) => Issue[],
): string[] {
  const codes = given.map(normalCode);
  const issueList = new IssueList();
  codes.forEach((code, index) => issueList.add(check(`${field}.${index}`, code), inInput("")));
  issueList.refuseErrors();
  return [...new Set(codes)];
}

const MAX_NOTE_LENGTH = 2000;

/** Trimmed, and null where it is blank. */
export function validNote(note: string | null | undefined): string | null {
  if (note && note.length > MAX_NOTE_LENGTH) throw invalid("note", `A note has at most ${MAX_NOTE_LENGTH} characters.`);
  return note?.trim() || null;
}
