// The coordinator's three answers to a waiting request: its own time, another time, or no.
import {
  type Call,
  type ChangeOptions,
  changePeriod,
  inInput,
  validReason,
  IssueList,
  type PeriodAccess,
  type PeriodChange,
  refuseIssues,
  requireCoordinator,
  requireOpen,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import {
  checkComment,
  currentRequests,
  periodIdOf,
  type RequestRef,
  writeComments,
} from "#libs/coordination/requests/index.ts";
import { applyCommand, describeRequest, validReplyDate } from "#libs/coordination/slots/index.ts";
import { type RequestUuid, timeOf } from "#libs/coordination/versions/index.ts";
import type { Request } from "#libs/db/index.ts";
import { checkTimeOfDay } from "#libs/domain/index.ts";

type Retry = Pick<ChangeOptions, "idempotencyKey">;

interface TimeOffers extends Retry {
  readonly offers: readonly (RequestRef & { readonly time?: number | null })[];
  readonly replyBy?: Date | null;
  readonly comment?: string | null;
  readonly dryRun?: boolean | null;
}

export interface OfferedTime {
  readonly requestId: RequestUuid;
  readonly time: number;
  readonly shiftMinutes: number;
  /** The time that it gives up. */
  readonly heldTime: number | null;
}

export function mayGrant(access: PeriodAccess, request: Request): boolean {
  return access.isOpen && access.coordinates && request.waitlistedAt !== null;
}

/** The coordinator's change to waiting requests of one period, which the input lists under `field`. */
async function answerWaiting<T>(
  call: Call,
  options: ChangeOptions,
  [field, refs]: readonly [string, readonly RequestRef[]],
  work: (change: PeriodChange, named: Request[]) => Promise<T>,
): Promise<T> {
  const periodId = await periodIdOf(call, refs, `${field}.0.id`);
  return changePeriod(call, { ...options, periodId }, async (change) => {
    const named = await currentRequests(change, refs, (index) => `${field}.${index}.id`);
    requireCoordinator(change.access);
    requireOpen(change.period);
    named.forEach((row, index) => {
      if (mayGrant(change.access, row)) return;
      throw wrongState(`The ${describeRequest(row)} is not on the waitlist.`, `${field}.${index}.id`);
    });
    return work(change, named);
  });
}

/** Gives all of them their requested times, or none. Returns the id of the version that it publishes. */
export function grantRequests(
  call: Call,
  { requests, idempotencyKey }: Retry & { requests: readonly RequestRef[] },
): Promise<string> {
  const options = { action: "grantRequests", input: requests, idempotencyKey };
  return answerWaiting(call, options, ["requests", requests], async (change, named) => {
    return (await applyCommand(change, { kind: "grant", requestIds: named.map(({ id }) => id) })).versionId;
  });
}

function checkTimes({ offers }: TimeOffers): void {
  const issueList = new IssueList();
  const seen = new Set<string>();
  offers.forEach(({ id, time }, index) => {
    if (time != null) issueList.add(checkTimeOfDay("time", time), inInput(`offers.${index}`));
    if (seen.has(id)) issueList.error({ field: `offers.${index}.id` }, "This request is named twice.");
    seen.add(id);
  });
  issueList.refuseErrors();
}

/** Offers all of them a time, or none. Returns each named request's, followed by those that move with it. */
export function offerTimes(call: Call, { idempotencyKey, dryRun, ...input }: TimeOffers): Promise<OfferedTime[]> {
  const options = { action: "offerTimes", input, idempotencyKey, dryRun };
  return answerWaiting(call, options, ["offers", input.offers], async (change, named) => {
    checkTimes(input);
    const body = input.comment?.trim();
    if (body) refuseIssues(checkComment(body, "comment"));
    const offers = input.offers.map(({ id, time }) => ({ requestId: id, timeMinutes: time ?? undefined }));
    const replyBy = validReplyDate(input.replyBy);
    const { slots, requests, events } = await applyCommand(change, { kind: "offer", offers, replyBy });
    await writeComments(change, true, body ? named.map((request) => ({ request, body })) : []);
    const given = new Map(slots.map(({ after }) => [after?.requestId, after]));
    const answered = events.flatMap((event) =>
      event.kind === "offered" || event.kind === "granted" ? event.requests : [],
    );
    const heldTimes = new Map(answered.map(({ id, heldTimeMinutes }) => [id, heldTimeMinutes]));
    return requests.flatMap(({ state: { id } }) => {
      const [slot, heldTime] = [given.get(id), heldTimes.get(id)];
      if (!slot || heldTime === undefined) return [];
      return { requestId: id, time: timeOf(slot)!, shiftMinutes: slot.shiftMinutes!, heldTime };
    });
  });
}

/** Returns the ids of the refused requests, with those that waited beside them. */
export function refuseRequests(
  call: Call,
  { idempotencyKey, ...input }: Retry & { requests: readonly RequestRef[]; reason: string },
): Promise<RequestUuid[]> {
  const options = { action: "refuseRequests", input, idempotencyKey };
  return answerWaiting(call, options, ["requests", input.requests], async (change, named) => {
    const reason = validReason(input.reason);
    const { requests } = await applyCommand(change, { kind: "refuse", requestIds: named.map(({ id }) => id), reason });
    return requests.map(({ state }) => state.id);
  });
}
