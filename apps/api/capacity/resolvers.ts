import { capacityDrafts, capacityRows } from "#libs/coordination/capacity/index.ts";
import { arrayPage, defineLoader, type Feature, localId } from "../platform/index.ts";
import { declarations } from "./loaders.ts";

const limitsOf = defineLoader(async ({ db }, ids) => {
  const rows = await capacityRows(db.prisma, ids);
  return (id) => rows.get(id) ?? [];
});

export const capacityFeature: Feature = {
  nodes: { CapacityDeclaration: declarations.visible },
  resolvers: {
    CapacityLimit: { from: (row) => row.fromMinutes, to: (row) => row.toMinutes },
    CapacityDeclaration: { limits: ({ id }, _args, context) => limitsOf(context, id) },
    Period: {
      capacity: async (period, _args, context) => (await declarations.published(context, period)).at(0),
      capacityDraft: (period, _args, context) => declarations.draft(context, period),
      capacityHistory: async (period, page, context) => arrayPage(page, await declarations.published(context, period)),
    },
    Mutation: {
      async saveCapacityDraft(_root, { input, idempotencyKey }, context) {
        const periodId = localId("Period", input.periodId, "periodId");
        return declarations.saved(context, await capacityDrafts.save(context, { ...input, periodId }, idempotencyKey));
      },
      async publishCapacity(_root, { periodId, expectedRevision, idempotencyKey }, context) {
        const id = await capacityDrafts.publish(
          context,
          localId("Period", periodId, "periodId"),
          expectedRevision,
          idempotencyKey,
        );
        return declarations.saved(context, id);
      },
      async discardCapacityDraft(_root, { periodId, expectedRevision }, context) {
        await capacityDrafts.discard(context, localId("Period", periodId, "periodId"), expectedRevision);
        return { count: 1 };
      },
    },
  },
};
