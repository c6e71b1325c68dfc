import { auditEvent, auditLog, storiesOf } from "#libs/coordination/history/index.ts";
import { arrayPage, type Feature, feedPage, listLoader, optionalLocalId } from "../platform/index.ts";
import { visiblePeriod } from "../periods/loaders.ts";
import { readsCorrespondenceOf } from "../requests/loaders.ts";
import { versionById } from "../versions/loaders.ts";

const storyOf = listLoader(
  ({ db }, requestIds) => storiesOf(db.prisma, requestIds),
  (entry) => entry.requestId,
);

export const historyFeature: Feature = {
  nodes: { AuditEvent: auditEvent },
  resolvers: {
    Query: {
      async auditLog(_root, args, context) {
        const periodId = optionalLocalId("Period", args.filter?.periodId, "filter.periodId");
        return feedPage(args, await auditLog(context, { ...args.filter, periodId }));
      },
    },
    SlotRequest: {
      story: async (request, args, context) =>
        arrayPage(args, (await readsCorrespondenceOf(context, request)) ? await storyOf(context, request.id) : []),
    },
    AuditEvent: {
      period: ({ periodId }, _args, context) => (periodId ? visiblePeriod(context, periodId) : null),
    },
    StoryEntry: {
      version: ({ versionId }, _args, context) => versionById(context, versionId),
    },
  },
};
