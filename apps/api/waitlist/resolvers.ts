import type { InstantCheck } from "#libs/coordination/slots/index.ts";
import {
  availability,
  checkRequests,
  grantRequests,
  mayGrant,
  offerTimes,
  refuseRequests,
  waitlist,
} from "#libs/coordination/waitlist/index.ts";
import { groupBy } from "#libs/domain/index.ts";
import {
  defineLoader,
  type Feature,
  listingPage,
  optionalLocalId,
  rowLoader,
  withLocalIds,
} from "../platform/index.ts";
import { accessFor } from "../periods/loaders.ts";
import { readsCorrespondenceOf, requestOf } from "../requests/loaders.ts";
import { madeVersion } from "../versions/loaders.ts";

const checkByKey = defineLoader(async ({ db }, keys) => {
  const checks = new Map<string, InstantCheck>();
  for (const [periodId, own] of groupBy(keys, (key) => key.split(" ")[0])) {
    const requestIds = own.map((key) => key.split(" ")[1]);
    for (const [id, check] of await checkRequests(db.prisma, periodId, requestIds))
      checks.set(`${periodId} ${id}`, check);
  }
  return (key) => checks.get(key) ?? null;
});

/** Of a request's refusals, the last one read stays. */
const latestRefusal = rowLoader(
  ({ db }, ids) =>
    db.prisma.requestRefusal.findMany({ where: { requestId: { in: ids } }, orderBy: { createdAt: "asc" } }),
  (refusal) => refusal.requestId,
);

export const waitlistFeature: Feature = {
  resolvers: {
    InstantCheck: {
      nearestEarlier: (check) => check.nearest().earlier.at(0)?.timeMinutes,
      nearestLater: (check) => check.nearest().later.at(0)?.timeMinutes,
      earlierMoves: (check) => check.nearest().earlier,
      laterMoves: (check) => check.nearest().later,
    },
    RequestMove: { time: (move) => move.timeMinutes },
    OfferedTime: { request: (offered, _args, context) => requestOf(context, offered) },
    RequestRefusal: { time: (refusal) => refusal.timeMinutes },
    RequestsRefused: {
      requests: ({ requestIds }, _args, context) => requestIds.map((requestId) => requestOf(context, { requestId })),
    },
    FreeCapacity: { time: (free) => free.timeMinutes },
    Period: {
      waitlist: (period, args, context) => listingPage(args, waitlist(context, period, args)),
      availability(period, { input }, context) {
        const { dates, ignoringRequestId: id } = input;
        return availability(context, period, {
          ...input,
          dates: { ...dates, everyWeeks: dates.everyWeeks ?? undefined },
          ignoringRequestId: optionalLocalId("SlotRequest", id, "ignoringRequestId"),
        });
      },
    },
    SlotRequest: {
      instantCheck: async (request, _args, context) =>
        request.waitlistedAt && (await readsCorrespondenceOf(context, request))
          ? checkByKey(context, `${request.periodId} ${request.id}`)
          : null,
      refusal: async (request, _args, context) =>
        request.status === "refused" && (await readsCorrespondenceOf(context, request))
          ? latestRefusal(context, request.id)
          : null,
      viewerCanGrant: async (request, _args, context) => mayGrant(await accessFor(context, request), request),
    },
    Mutation: {
      async offerTimes(_root, args, context) {
        const offers = withLocalIds("SlotRequest", "offers", args.offers);
        return { dryRun: args.dryRun ?? false, times: await offerTimes(context, { ...args, offers }) };
      },
      async refuseRequests(_root, args, context) {
        const requests = withLocalIds("SlotRequest", "requests", args.requests);
        return { requestIds: await refuseRequests(context, { ...args, requests }) };
      },
      grantRequests(_root, args, context) {
        const requests = withLocalIds("SlotRequest", "requests", args.requests);
        return madeVersion(context, grantRequests(context, { ...args, requests }));
      },
    },
  },
};
