import type { InputIssue, Locate } from "#libs/coordination/platform/index.ts";
import type { Revised } from "#libs/coordination/slots/index.ts";
import type { Link, Request, RevisionAction } from "#libs/db/index.ts";
import type { LinkValues, RequestValues } from "#libs/domain/index.ts";

/** What an airline asks for. Its class is the claimed one. */
export type Terms = RequestValues;

export interface Addition {
  /** What links in the same batch call it. */
  readonly key: string;
  readonly terms: Terms;
  /** A file's own id for it; see `scopedReference`. */
  readonly reference?: string;
  /** The request whose dates it takes over, along with its standing. */
  readonly splitFrom?: Request;
  readonly locate: Locate;
}

export interface Revision {
  readonly current: Request;
  readonly terms: Terms;
  readonly action: Exclude<RevisionAction, "submitted" | "withdrawn">;
  /** What only the coordinator decides. What is left out stays. */
  readonly ruling?: { readonly priorityConfirmed?: boolean; readonly rejectionCost?: number | null };
  readonly locate: Locate;
}

/** It replaces any link from `from` to `to` that is not in the same batch. */
export interface NewLink extends LinkValues {
  /** A request's id, or an addition's key. */
  readonly from: string;
  readonly to: string;
  /** Refuse it where the requested times themselves break it. Otherwise that is a warning. */
  readonly strict?: boolean;
  readonly locate: Locate;
}

/** Exactly what to do: nothing here follows through a link. Rows must have been read under the period's lock. */
export interface RequestChanges {
  readonly add?: readonly Addition[];
  readonly revise?: readonly Revision[];
  readonly withdraw?: readonly Request[];
  readonly link?: readonly NewLink[];
  readonly unlink?: readonly Pick<Link, "fromId" | "toId">[];
}

export interface StoredRevision extends Revised {
  readonly revisionId: number;
  /** An addition's key. */
  readonly key?: string;
}

export interface Stored {
  readonly revised: readonly StoredRevision[];
  readonly warnings: readonly InputIssue[];
}

/** A revision that is about to be written. */
export interface Entry extends Omit<StoredRevision, "revisionId"> {
  readonly locate?: Locate;
}

export interface JoinedLink extends Link {
  readonly from: Request;
  readonly to: Request;
}
