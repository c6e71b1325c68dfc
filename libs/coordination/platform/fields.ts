import { checkName, type Issue } from "#libs/domain/index.ts";
import { inInput, IssueList } from "./issues.ts";
import { invalid } from "./refusal.ts";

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
