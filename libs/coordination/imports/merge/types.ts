import type { Locate } from "#libs/coordination/platform/index.ts";
import type { Request } from "#libs/db/index.ts";
import type { LinkValues, RequestValues } from "#libs/domain/index.ts";

/** A request as a file or message states it. */
export interface IncomingRequest {
  readonly key: string;
  /** What it leaves out stays as it is in a stored request. */
  readonly values: RequestValues;
  /** It can take the place only of stored requests in the same group. */
  readonly group: string;
  /** The file's own id for it. */
  readonly reference?: string;
  readonly locate: Locate;
}

export interface IncomingLink extends LinkValues {
  /** Keys of incoming requests. */
  readonly from: string;
  readonly to: string;
  /** False where the bounds only follow from the times, so that stored ones are kept if they still fit. */
  readonly hasOwnBounds: boolean;
  readonly locate: Locate;
}

/**
 * What becomes of stored dates that no incoming request names. In a `part` of a schedule they stay; in a `whole` one
 * they go; in a `change` they go too, or move to whichever dates come in instead.
 */
export type MergeMode = "part" | "whole" | "change";

/** One request as it is to be: stored and incoming, only incoming (an addition), or only stored. */
export interface MergedRequest {
  /** The row's id, or the key of an addition. */
  readonly key: string;
  readonly row?: Request;
  readonly incoming?: IncomingRequest;
  readonly values: RequestValues;
}
