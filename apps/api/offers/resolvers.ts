import {
  answerOffers,
  lapsingAmong,
  linkedInForce,
  listOffers,
  mayAnswer,
  pairedOffers,
} from "#libs/coordination/offers/index.ts";
import {
  defineLoader,
  type Feature,
  idLoader,
  listingPage,
  required,
  rowLoader,
  withLocalIds,
} from "../platform/index.ts";
import { accessFor } from "../periods/loaders.ts";
import { ifReadable, readsCorrespondenceOf, requestOf, visibleRequest } from "../requests/loaders.ts";
import { versionById } from "../versions/loaders.ts";

const offerById = idLoader(({ db }, ids) => db.prisma.offer.findMany({ where: { id: { in: ids } } }));

/** Of a request's offers, the last one read stays. */
const latestOffer = rowLoader(
  ({ db }, ids) => db.prisma.offer.findMany({ where: { requestId: { in: ids } }, orderBy: { createdAt: "asc" } }),
  (offer) => offer.requestId,
);

const pairedOfferOf = defineLoader(async ({ db }, ids) => {
  const offers = await pairedOffers(db.prisma, ids);
  return (id) => offers.get(id) ?? null;
});

/** By period id. */
const linkedInForceOf = defineLoader(async ({ db }, periodIds) => {
  const finders = await Promise.all(periodIds.map((id) => linkedInForce(db.prisma, id)));
  return (periodId) => finders[periodIds.indexOf(periodId)];
});

/** By request id. */
const wouldLapse = defineLoader(async ({ db: { prisma } }, ids) => {
  const periods = await prisma.period.findMany({ where: { requests: { some: { id: { in: [...ids] } } } } });
  const lapsing = await Promise.all(periods.map((period) => lapsingAmong(prisma, period, ids)));
  return (id) => lapsing.some((requestIds) => requestIds.has(id));
});

export const offersFeature: Feature = {
  nodes: { Offer: async (context, id) => ifReadable(context, await offerById(context, id)) },
  resolvers: {
    Offer: {
      request: (offer, _args, context) => requestOf(context, offer),
      version: ({ versionId }, _args, context) => required(versionById(context, versionId)),
      time: (offer) => offer.timeMinutes,
      counterTime: (offer) => offer.counterTimeMinutes,
      lapses: ({ status, replyBy, requestId }, _args, context) =>
        status === "open" && replyBy !== null && wouldLapse(context, requestId),
      pairedOffer: ({ id }, _args, context) => pairedOfferOf(context, id),
      async declinesWith(offer, _args, context) {
        if (offer.status !== "open") return [];
        const [linkedTo, request] = await Promise.all([
          linkedInForceOf(context, offer.periodId),
          requestOf(context, offer),
        ]);
        const linked = await Promise.all(linkedTo(request).map((id) => visibleRequest(context, id)));
        return linked.filter((other) => other !== null);
      },
      viewerCanAnswer: async (offer, _args, context) =>
        mayAnswer(await accessFor(context, offer), offer, await requestOf(context, offer)),
    },
    OffersAnswered: {
      offers: ({ offerIds }, _args, context) => offerIds.map((id) => required(offerById(context, id))),
    },
    Period: {
      offers: (period, args, context) => listingPage(args, listOffers(context, period, args.filter ?? {})),
    },
    SlotRequest: {
      offer: async (request, _args, context) =>
        (await readsCorrespondenceOf(context, request)) ? latestOffer(context, request.id) : null,
    },
    Mutation: {
      answerOffers(_root, args, context) {
        const answers = withLocalIds("Offer", "answers", args.answers).map(
          ({ id, counterTime, otherLegTime, ...answer }) => ({
            ...answer,
            id,
            counterTimeMinutes: counterTime,
            otherLegTimeMinutes: otherLegTime,
          }),
        );
        return answerOffers(context, { ...args, answers });
      },
    },
  },
};
