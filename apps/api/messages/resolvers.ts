import { exportSlotListing } from "#libs/coordination/exports/index.ts";
import { setSlotListing, submitScr } from "#libs/coordination/messages/index.ts";
import { type Feature, localPeriodId } from "../platform/index.ts";

export const messagesFeature: Feature = {
  resolvers: {
    // A retry may be answered from a record that is older than the field.
    ScrReply: { isQuery: (reply) => reply.isQuery ?? false },
    Period: { slotListing: (period, _args, context) => exportSlotListing(context, period) },
    Mutation: {
      setSlotListing: (_root, { periodId, published }, context) =>
        setSlotListing(context, localPeriodId(periodId), published),
      submitScr: (_root, { periodId, text, ...options }, context) =>
        submitScr(context, localPeriodId(periodId), text, options),
    },
  },
};
