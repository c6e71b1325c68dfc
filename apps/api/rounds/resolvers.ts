import { accessTo } from "#libs/coordination/platform/index.ts";
import { addComment, mayComment } from "#libs/coordination/slots/index.ts";
import { answerOffers, listOffers, mayAnswer } from "#libs/coordination/offers/index.ts";
import { availability, grantRequests, mayGrant, waitlist } from "#libs/coordination/waitlist/index.ts";
import { mayPublish, previewPublication, publishVersion } from "#libs/coordination/publication/index.ts";
import { arrayPage, type Feature, listingPage, localId, required } from "../platform/index.ts";
import type { MutationResolvers, OfferResolvers, PeriodResolvers, SlotRequestResolvers } from "../generated/types.ts";
import { periodOf } from "../periods/loaders.ts";
import { visibleRequest } from "../requests/loaders.ts";
import { localRefs } from "../requests/resolvers.ts";
import { madeVersion, publicationOf, versionById } from "../versions/loaders.ts";
import {
  commentById,
  commentsOf,
  ifReadable,
  instantCheckOf,
  latestOffer,
  linkedInForceOf,
  offerById,
  readsBusinessOf,
  requestOf,
} from "./loaders.ts";

const Mutation: MutationResolvers = {
  publishVersion: (_root, args, context) =>
    madeVersion(context, publishVersion(context, { ...args, id: localId("Version", args.id, "id") })),
  async answerOffers(_root, args, context) {
    const answers = args.answers.map(({ id, counterTime, ...answer }, index) => ({
      ...answer,
      id: localId("Offer", id, `answers.${index}.id`),
      counterTimeMinutes: counterTime,
    }));
    return { offerIds: await answerOffers(context, { ...args, answers }) };
  },
  grantRequests(_root, args, context) {
    const requests = localRefs("requests", args.requests);
    return madeVersion(context, grantRequests(context, { ...args, requests }));
  },
  async addComment(_root, args, context) {
    const requestId = localId("SlotRequest", args.requestId, "requestId");
    return required(commentById(context, await addComment(context, { ...args, requestId })));
  },
};

const Period: PeriodResolvers = {
  offers: (period, args, context) => listingPage(args, listOffers(context, period, args.filter ?? {})),
  waitlist: (period, args, context) => listingPage(args, waitlist(context, period, args)),
  availability(period, { input }, context) {
    const { dates, ignoringRequestId: id } = input;
    return availability(context, period, {
      ...input,
      dates: { ...dates, everyWeeks: dates.everyWeeks ?? undefined },
      ignoringRequestId: id == null ? null : localId("SlotRequest", id, "ignoringRequestId"),
    });
  },
};

const SlotRequest: SlotRequestResolvers = {
  offer: async (request, _args, context) =>
    (await readsBusinessOf(context, request)) ? latestOffer(context, request.id) : null,
  instantCheck: async (request, _args, context) =>
    request.waitlistedAt && (await readsBusinessOf(context, request)) ? instantCheckOf(context, request) : null,
  comments: async (request, args, context) =>
    arrayPage(args, (await readsBusinessOf(context, request)) ? await commentsOf(context, request.id) : []),
  async viewerCanGrant(request, _args, context) {
    const period = await periodOf(context, request);
    return mayGrant(period, accessTo(context.actor, period), request);
  },
  async viewerCanComment(request, _args, context) {
    const period = await periodOf(context, request);
    return mayComment(period, accessTo(context.actor, period), request);
  },
};

const Offer: OfferResolvers = {
  request: (offer, _args, context) => requestOf(context, offer),
  version: ({ versionId }, _args, context) => required(versionById(context, versionId)),
  time: (offer) => offer.timeMinutes,
  counterTime: (offer) => offer.counterTimeMinutes,
  async declinesWith(offer, _args, context) {
    if (offer.status !== "open") return [];
    const [linkedTo, request] = await Promise.all([
      linkedInForceOf(context, offer.periodId),
      requestOf(context, offer),
    ]);
    const linked = await Promise.all(linkedTo(request).map((id) => visibleRequest(context, id)));
    return linked.filter((other) => other !== null);
  },
  async viewerCanAnswer(offer, _args, context) {
    const [period, request] = await Promise.all([periodOf(context, offer), requestOf(context, offer)]);
    return mayAnswer(period, accessTo(context.actor, period), offer, request);
  },
};

export const roundsFeature: Feature = {
  nodes: {
    Offer: async (context, id) => ifReadable(context, await offerById(context, id)),
    Comment: async (context, id) => ifReadable(context, await commentById(context, id)),
  },
  resolvers: {
    Mutation,
    Period,
    SlotRequest,
    Offer,
    Version: {
      publishPreview: async (version, _args, context) =>
        previewPublication(context, await periodOf(context, version), version.id),
      async viewerCanPublish(version, _args, context) {
        const [period, publication] = await Promise.all([
          periodOf(context, version),
          publicationOf(context, version.id),
        ]);
        return mayPublish(period, accessTo(context.actor, period), publication !== null);
      },
    },
    OffersAnswered: {
      offers: ({ offerIds }, _args, context) => offerIds.map((id) => required(offerById(context, id))),
    },
    InstantCheck: {
      nearestEarlier: (check) => check.nearest().earlier.at(0)?.timeMinutes,
      nearestLater: (check) => check.nearest().later.at(0)?.timeMinutes,
      earlierMoves: (check) => check.nearest().earlier,
      laterMoves: (check) => check.nearest().later,
    },
    RequestMove: { time: (move) => move.timeMinutes },
    FreeCapacity: { time: (free) => free.timeMinutes },
    InputChange: {
      request: ({ requestId }, _args, context) => (requestId ? visibleRequest(context, requestId) : null),
    },
  },
};
