import { slotRequestOf, usualTraits } from "#libs/coordination/requests/index.ts";
import { type DeclaredTraits, latestLimits, traitsUnder } from "#libs/coordination/versions/index.ts";
import type { Request } from "#libs/db/index.ts";
import { type Context, defineLoader, type Feature, required } from "../platform/index.ts";
import { readsCorrespondenceOf } from "./loaders.ts";

const traitsOfPeriod = defineLoader(async ({ db }, periodIds) => {
  const found = await Promise.all(periodIds.map((id) => latestLimits(db.prisma, id)));
  return (periodId) => traitsUnder(found[periodIds.indexOf(periodId)]);
});

function traitsFor(context: Context, { periodId }: Request): Promise<DeclaredTraits> {
  return required(traitsOfPeriod(context, periodId));
}

export const traitsFeature: Feature = {
  resolvers: {
    SlotRequest: {
      traits: async (request, _args, context) => (await traitsFor(context, request)).complete(slotRequestOf(request)),
      usualTraits: async (request, _args, context) => (await traitsFor(context, request)).usual(slotRequestOf(request)),
      async uncounted(request, _args, context) {
        if (request.status === "withdrawn" || !(await readsCorrespondenceOf(context, request))) return [];
        return (await traitsFor(context, request)).uncounted(slotRequestOf(request));
      },
    },
    Period: { usualTraits: (period, { of }, context) => usualTraits(context, period, of) },
  },
};
