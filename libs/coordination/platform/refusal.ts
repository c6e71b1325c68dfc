export type RefusalCode =
  | "invalid_input"
  | "unauthenticated"
  | "forbidden"
  | "not_found"
  | "revision_conflict"
  | "wrong_state"
  | "limit_exceeded"
  | "rule_broken"
  | "inputs_changed";

/** Where in an input something stands. */
export interface InputPlace {
  /** The path of an input field, or a file's column name. */
  readonly field?: string;
  readonly file?: string;
  readonly row?: number;
  readonly column?: number;
}

export interface InputIssue extends InputPlace {
  readonly message: string;
  readonly suggestions?: readonly string[];
  /** The read option that would settle it. */
  readonly option?: string;
}

/** A "no" that the caller can act on. Thrown, so that it also undoes the transaction. Its fields reach the client. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly issues: readonly InputIssue[] = [],
  ) {
    super(message);
  }
}

export class RevisionConflict extends Refusal {
  constructor(
    what: string,
    readonly currentRevision: number | null,
    field = "expectedRevision",
  ) {
    const message = `${what} was changed by somebody else. Read it again, then repeat your change.`;
    super("revision_conflict", message, [{ field, message }]);
  }
}

export function invalid(field: string, message: string): Refusal {
  return new Refusal("invalid_input", message, [{ field, message }]);
}

export function forbidden(message: string): Refusal {
  return new Refusal("forbidden", message);
}

/** Also for what exists but is not the caller's to see, so that the two cannot be told apart. */
export function notFound(what: string, field?: string): Refusal {
  const message = `There is no such ${what}.`;
  return new Refusal("not_found", message, field ? [{ field, message }] : []);
}

export function wrongState(message: string, field?: string): Refusal {
  return new Refusal("wrong_state", message, field ? [{ field, message }] : []);
}

/** Refuses with every issue at once, if there is any. */
export function refuseIssues(issues: readonly InputIssue[], code: RefusalCode = "invalid_input"): void {
  if (issues.length === 0) return;
  throw new Refusal(code, issues[0].message + andMore(issues.length), issues);
}

/** Ends a message that shows only the first of `count` issues. */
export function andMore(count: number): string {
  return count > 1 ? ` (and ${count - 1} more)` : "";
}
