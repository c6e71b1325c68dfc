import {
  announce,
  type Call,
  changePeriod,
  forbidden,
  type InputIssue,
  notFound,
  type PeriodAccess,
  type PeriodChange,
  readsAirline,
  refuseIssues,
  requestsFor,
  requireActor,
  requireOpen,
} from "#libs/coordination/platform/index.ts";
import { auditAirlines, designatorsOf, loadInForce, notifyAbout, subjectOf } from "#libs/coordination/slots/index.ts";
import type { Request } from "#libs/db/index.ts";
import { servedSlot } from "./published.ts";

const MAX_COMMENT_LENGTH = 5000;

export function mayComment(access: PeriodAccess, request: Request): boolean {
  return access.isOpen && requestsFor(access, request.airline);
}

export function checkComment(body: string, field: string): InputIssue[] {
  const { length } = body.trim();
  if (length > 0 && length <= MAX_COMMENT_LENGTH) return [];
  return [{ field, message: `A comment has 1 to ${MAX_COMMENT_LENGTH.toLocaleString("en")} characters.` }];
}

/** Saves checked comments from one side and tells the other. Returns their ids. */
export async function writeComments(
  change: PeriodChange,
  fromCoordinator: boolean,
  comments: readonly { request: Request; body: string }[],
): Promise<string[]> {
  if (comments.length === 0) return [];
  const { tx, actor, period } = change;
  const made = await tx.comment.createManyAndReturn({
    data: comments.map(({ request, body }) => ({
      requestId: request.id,
      body: body.trim(),
      authorName: actor.name,
      fromCoordinator,
    })),
    select: { id: true },
  });
  const requests = comments.map(({ request }) => request);
  await notifyAbout(change, requests, {
    to: [fromCoordinator ? "airline" : "coordinator"],
    kind: "comment",
    message: (own) => `${actor.name} commented on ${subjectOf(own)}.`,
  });
  await announce(tx, period.id, "comments", designatorsOf(requests));
  return made.map(({ id }) => id);
}

/** Returns the comment's id. */
export async function addComment(
  call: Call,
  { idempotencyKey, ...input }: { requestId: string; body: string; idempotencyKey?: string | null },
): Promise<string> {
  requireActor(call);
  const request = await call.db.prisma.request.findUnique({ where: { id: input.requestId } });
  if (!request) throw notFound("request");
  const options = { action: "addComment", periodId: request.periodId, input, idempotencyKey, what: "request" };
  return changePeriod(call, { ...options, sharedUntilPublished: true }, async (change) => {
    const { period, access } = change;
    const isSeen =
      readsAirline(access, request.airline) || servedSlot(access, await loadInForce(change.tx, period.id), request);
    if (!isSeen) throw notFound("request");
    requireOpen(period);
    if (!mayComment(access, request)) throw forbidden("Only its airline and the coordinator write in a thread.");
    refuseIssues(checkComment(input.body, "body"));
    const fromCoordinator = !access.actingDesignators.includes(request.airline);
    const [id] = await writeComments(change, fromCoordinator, [{ request, body: input.body }]);
    await auditAirlines(change, [request], (own) => `Commented on ${subjectOf(own)}.`);
    return id;
  });
}
