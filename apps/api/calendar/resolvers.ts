import { deadlinesOf, updateSeason, usageRulesOf } from "#libs/coordination/calendar/index.ts";
import { type Feature, localId, localPeriodId, rowLoader } from "../platform/index.ts";
import { visiblePeriod } from "../periods/loaders.ts";

const periodAfter = rowLoader(
  ({ db }, ids) =>
    db.prisma.period.findMany({ where: { previousId: { in: ids } }, select: { id: true, previousId: true } }),
  ({ previousId }) => previousId ?? "",
);

export const calendarFeature: Feature = {
  resolvers: {
    Period: {
      deadlines: (period) => deadlinesOf(period),
      usageRules: (period) => usageRulesOf(period),
      previous: ({ previousId }, _args, context) => (previousId ? visiblePeriod(context, previousId) : null),
      async next({ id }, _args, context) {
        const next = await periodAfter(context, id);
        return next && visiblePeriod(context, next.id);
      },
    },
    Mutation: {
      updateSeason: (_root, { input }, context) =>
        updateSeason(context, {
          ...input,
          periodId: localPeriodId(input.periodId),
          previousId: input.previousId == null ? input.previousId : localId("Period", input.previousId, "previousId"),
        }),
    },
  },
};
