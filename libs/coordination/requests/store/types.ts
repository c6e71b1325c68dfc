import type { InputIssue, Locate } from "#libs/coordination/platform/index.ts";
import type { Revised } from "#libs/coordination/slots/index.ts";
import type { Link, Request, RevisionAction } from "#libs/db/index.ts";
import type { LinkValues, RequestValues } from "#libs/domain/index.ts";

/** What goes with a slot when it changes hands. */
export type SlotHistory = Pick<Request, "originId"> &
  Partial<Pick<Request, "priorityClass" | "priorityConfirmed" | "historicTimeMinutes">>;

export interface Addition {
  /** What links in the same batch call it. */
  readonly key: string;
  /** Its class is the claimed one. */
  readonly values: RequestValues;
  /** A file's own id for it; see `scopedReference`. */
  readonly reference?: string;
  /** The request whose dates it takes over, along with its status. */
  readonly splitFrom?: Request;
  /** Where it receives another airline's slot. */
  readonly takesOver?: SlotHistory;
  readonly locate: Locate;
}

export interface RequestEdit {
  readonly current: Request;
  readonly values: RequestValues;
  readonly action: Exclude<RevisionAction, "submitted" | "withdrawn">;
  /** What only the coordinator decides. What is left out stays. */
  readonly ruling?: { readonly priorityConfirmed?: boolean; readonly rejectionCost?: number | null };
  /** Where it receives another airline's slot. */
  readonly takesOver?: SlotHistory;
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
  readonly revise?: readonly RequestEdit[];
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
