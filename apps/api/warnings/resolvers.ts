import { periodWarnings, requestWarnings, type Warning } from "#libs/coordination/warnings/index.ts";
import { groupBy } from "#libs/domain/index.ts";
import { type Feature, listingPage, listLoader } from "../platform/index.ts";
import { periodOf, visiblePeriod } from "../periods/loaders.ts";
import { requestById } from "../requests/loaders.ts";

const warningsOfRequest = listLoader(
  async (context, ids) => {
    const requests = await context.db.prisma.request.findMany({ where: { id: { in: ids } } });
    const warnings: Warning[] = [];
    for (const [periodId, own] of groupBy(requests, (request) => request.periodId)) {
      warnings.push(...(await requestWarnings(context, await periodOf(context, { periodId }), own)));
    }
    return warnings;
  },
  ({ requestId }) => requestId ?? "",
);

export const warningsFeature: Feature = {
  resolvers: {
    Warning: {
      request: ({ requestId }, _args, context) => requestById(context, requestId),
      otherPeriod: ({ otherPeriodId: id }, _args, context) => (id ? visiblePeriod(context, id) : null),
    },
    Period: { warnings: async (period, args, context) => listingPage(args, await periodWarnings(context, period)) },
    SlotRequest: { warnings: ({ id }, _args, context) => warningsOfRequest(context, id) },
  },
};
