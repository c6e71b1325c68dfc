import { submitScr } from "#libs/coordination/messages/index.ts";
import { type Feature, localPeriodId } from "../platform/index.ts";

export const messagesFeature: Feature = {
  resolvers: {
    Mutation: {
      submitScr: (_root, { periodId, text, ...options }, context) =>
        submitScr(context, localPeriodId(periodId), text, options),
    },
  },
};
