import type { InputIssue } from "#libs/coordination/platform/index.ts";
import type { Request } from "#libs/db/index.ts";
import type { RequestFinder } from "./request-finder.ts";
import type { Instruction } from "./instructions.ts";

/** What became of one instruction, for the reply to tell. */
export interface Outcome {
  readonly instruction: Instruction;
  /** How the reply repeats the instruction's named lines: X where they are gone, W where they match nothing. */
  readonly echo?: "X" | "W";
  /** The requests whose state the reply lists. */
  readonly requestIds: readonly string[];
  readonly notes?: readonly string[];
}

export interface Outcomes {
  readonly outcomes: readonly Outcome[];
  readonly warnings?: readonly InputIssue[];
  readonly notes?: readonly string[];
}

export function idsOf(rows: readonly Request[]): string[] {
  return rows.map(({ id }) => id);
}

/** An instruction that names what the airline does not have. The reply shows what it has of those flights instead. */
export function mismatch(
  instruction: Instruction,
  finder: RequestFinder,
  what = "a request or slot at that time on all those dates",
): Outcome {
  const rows = finder.ofFlights(instruction.named.flatMap((line) => line.ends));
  return {
    instruction,
    echo: "W",
    requestIds: idsOf(rows),
    notes: [`Line ${instruction.named[0].source.line} changed nothing: it does not match ${what}.`],
  };
}
