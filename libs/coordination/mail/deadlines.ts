import type { Period, Tx } from "#libs/db/index.ts";

export interface Deadline {
  readonly periodId: string;
  readonly what: string;
  readonly at: Date;
  /** Where it is a whole day. */
  readonly date?: string;
}

export async function deadlinesBetween(_tx: Tx, periods: readonly Period[], from: Date, to: Date): Promise<Deadline[]> {
  return periods
    .flatMap(({ id, submissionDeadline: at }) => (at ? [{ periodId: id, what: "Submission deadline", at }] : []))
    .filter(({ at }) => from < at && at <= to);
}
