import { newEntrantChecks, regimeOf, updateRegime } from "#libs/coordination/regime/index.ts";
import { type Feature, localId, localPeriodId } from "../platform/index.ts";
import { requestOf } from "../requests/loaders.ts";

export const regimeFeature: Feature = {
  resolvers: {
    NewEntrantCheck: { request: (check, _args, context) => requestOf(context, check) },
    Period: {
      regime: (period) => regimeOf(period),
      newEntrantChecks: (period, { requestIds }, context) =>
        newEntrantChecks(
          context,
          period,
          requestIds.map((id, index) => localId("SlotRequest", id, `requestIds.${index}`)),
        ),
    },
    Mutation: {
      updateRegime: (_root, args, context) =>
        updateRegime(context, { ...args, periodId: localPeriodId(args.periodId) }),
    },
  },
};
