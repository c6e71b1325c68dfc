import * as swaps from "#libs/coordination/swaps/index.ts";
import { type Feature, listingPage, localId, localPeriodId, required } from "../platform/index.ts";
import { accessFor, periodOf } from "../periods/loaders.ts";

const swapId = (id: string): string => localId("Swap", id, "id");

export const swapsFeature: Feature = {
  nodes: { Swap: swaps.readSwap },
  resolvers: {
    Swap: {
      slots: async (swap, _args, context) => swaps.visibleTerms(await accessFor(context, swap), swap),
      obstacles: async (swap, _args, context) => swaps.obstaclesTo(context, await periodOf(context, swap), swap),
      viewerCanAgree: async (swap, _args, context) => swaps.swapRights(await accessFor(context, swap), swap).agree,
      viewerCanConfirm: async (swap, _args, context) => swaps.swapRights(await accessFor(context, swap), swap).confirm,
      viewerCanEnd: async (swap, _args, context) => swaps.swapRights(await accessFor(context, swap), swap).end,
    },
    SwapSlot: {
      time: (terms) => terms.timeMinutes,
      everyWeeks: (terms) => terms.everyWeeks ?? 1,
      partnerFlight: (terms) => terms.partnerFlight ?? terms.taken?.flight,
      partnerTime: (terms) => terms.partnerTimeMinutes,
      partnerAircraftType: (terms) => terms.taken?.aircraftType,
    },
    Period: { swaps: (period, args, context) => listingPage(args, swaps.listSwaps(context, period, args.statuses)) },
    Mutation: {
      async proposeSwap(_root, { input, idempotencyKey }, context) {
        const periodId = localPeriodId(input.periodId);
        const slots = input.slots.map((slot, index) => ({
          ...slot,
          requestId: localId("SlotRequest", slot.requestId, `slots.${index}.requestId`),
        }));
        const id = await swaps.proposeSwap(context, { ...input, periodId, slots }, idempotencyKey);
        return required(swaps.readSwap(context, id));
      },
      agreeSwap: (_root, args, context) => swaps.agreeSwap(context, { ...args, id: swapId(args.id) }),
      endSwap: (_root, args, context) => swaps.endSwap(context, { ...args, id: swapId(args.id) }),
      confirmSwap: (_root, { id, expectedRevision, ...options }, context) =>
        swaps.confirmSwap(context, { id: swapId(id), expectedRevision }, options),
    },
  },
};
