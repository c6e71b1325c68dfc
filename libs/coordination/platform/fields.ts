import { checkName, type Issue } from "#libs/domain/index.ts";
import { airportSpelling, codesOfAirport } from "#libs/formats/index.ts";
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

/** The code that an airport has in a list, such as a period's, whichever of its codes was typed; or else its IATA code. */
export function airportAmong(codes: readonly string[], text: string): string {
  return airportSpelling(codes)(normalCode(text));
}

/** For a filter: every code under which these airports may be stored. */
export function airportCodesFor(texts: readonly string[]): string[] {
  return texts.flatMap((text) => codesOfAirport(normalCode(text)));
}

/** A request, limit or observation, with its airports under the codes that they have in a period. */
export function withAirportsAmong<T extends { readonly airport?: string; readonly otherAirport?: string }>(
  codes: readonly string[],
  row: T,
): T {
  return {
    ...row,
    ...(row.airport && { airport: airportAmong(codes, row.airport) }),
    ...(row.otherAirport && { otherAirport: airportAmong(codes, row.otherAirport) }),
  };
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

/** Trimmed. */
export function validReason(text: string, field = "reason"): string {
  const reason = text.trim();
  if (reason === "" || reason.length > MAX_NOTE_LENGTH)
    throw invalid(field, `Give a reason of 1 to ${MAX_NOTE_LENGTH.toLocaleString("en")} characters.`);
  return reason;
}
