import { requestsFor } from "#libs/coordination/platform/index.ts";
import * as requests from "#libs/coordination/requests/index.ts";
import { operatingDays } from "#libs/domain/index.ts";
import { type Feature, listingPage, localId, localPeriodId, withLocalIds } from "../platform/index.ts";
import { accessFor, periodOf } from "../periods/loaders.ts";
import { visibleRequest } from "./loaders.ts";
import { revisionFields } from "./revision.ts";

export const requestsFeature: Feature = {
  nodes: { SlotRequest: visibleRequest },
  resolvers: {
    RequestRevision: revisionFields,
    SlotRequest: {
      period: (request, _args, context) => periodOf(context, request),
      time: (request) => request.timeMinutes,
      dateCount: (request) => operatingDays(request).length,
      historicTime: (request) => request.historicTimeMinutes,
      heldTime: (request) => request.heldTimeMinutes,
      rejectionCost: async (request, _args, context) =>
        (await accessFor(context, request)).readsDrafts ? request.rejectionCost : null,
      async viewerCanAmend(request, _args, context) {
        const access = await accessFor(context, request);
        return access.isOpen && request.status !== "withdrawn" && requestsFor(access, request.airline);
      },
      async viewerCanReview(request, _args, context) {
        const { isOpen, coordinates } = await accessFor(context, request);
        return isOpen && request.status !== "withdrawn" && coordinates;
      },
    },
    RequestsChanged: {
      requests: ({ requestIds }, page, context) =>
        listingPage(page, {
          count: async () => requestIds.length,
          async rows(skip, take) {
            const rows = await Promise.all(
              requestIds.slice(skip, skip + take).map((id) => visibleRequest(context, id)),
            );
            return rows.filter((row) => row !== null);
          },
        }),
    },
    Period: {
      requests: (period, args, context) => listingPage(args, requests.listRequests(context, period, args)),
      requestCounts: (period, _args, context) => requests.countByStatus(context, period),
      submissions: (period, _args, context) => requests.listSubmissions(context, period),
    },
    Mutation: {
      submitRequests: (_root, { input: { periodId, dryRun, ...forms }, idempotencyKey }, context) =>
        requests.submitRequests(context, localPeriodId(periodId), forms, { dryRun, idempotencyKey }),
      amendRequests: (_root, { amendments, ...options }, context) =>
        requests.amendRequests(context, withLocalIds("SlotRequest", "amendments", amendments), options),
      splitRequests: (_root, { requests: refs, fromDate, ...options }, context) =>
        requests.splitRequests(context, withLocalIds("SlotRequest", "requests", refs), fromDate, options),
      withdrawRequests: (_root, { requests: refs, ...options }, context) =>
        requests.withdrawRequests(context, withLocalIds("SlotRequest", "requests", refs), options),
      linkRequests: (_root, { links, ...options }, context) =>
        requests.linkRequests(
          context,
          links.map((link, index) => ({
            ...link,
            fromId: localId("SlotRequest", link.fromId, `links.${index}.fromId`),
            toId: localId("SlotRequest", link.toId, `links.${index}.toId`),
          })),
          options,
        ),
      unlinkRequests: (_root, { fromId, toId, ...options }, context) =>
        requests.unlinkRequests(
          context,
          localId("SlotRequest", fromId, "fromId"),
          localId("SlotRequest", toId, "toId"),
          options,
        ),
      reviewRequests: (_root, { reviews, ...options }, context) =>
        requests.reviewRequests(context, withLocalIds("SlotRequest", "reviews", reviews), options),
    },
  },
};
