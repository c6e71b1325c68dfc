import type { InputIssue } from "#libs/coordination/platform/index.ts";
import type { Request } from "#libs/db/index.ts";
import type { Holdings } from "./request-finder.ts";
import type { Step } from "./instructions.ts";

/** What became of one step, for the reply to tell. */
export interface Outcome {
  readonly step: Step;
  /** How the reply repeats the step's named lines: X where they are gone, W where they match nothing. */
  readonly echo?: "X" | "W";
  /** The requests whose standing follows. */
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

/** A step that names what the airline does not have. The reply shows what it has of those flights instead. */
export function mismatch(
  step: Step,
  holdings: Holdings,
  what = "a request or slot at that time on all those dates",
): Outcome {
  const rows = holdings.ofFlights(step.named.flatMap((line) => line.ends));
  return {
    step,
    echo: "W",
    requestIds: idsOf(rows),
    notes: [`Line ${step.named[0].source.line} changed nothing: it does not match ${what}.`],
  };
}
