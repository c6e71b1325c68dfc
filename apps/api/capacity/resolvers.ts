import { capacityBreach, capacityDrafts, previewBreach } from "#libs/coordination/capacity/index.ts";
import type { Feature } from "../platform/index.ts";
import { draftResolvers } from "../drafts/resolvers.ts";

const drafts = draftResolvers(capacityDrafts);

export const capacityFeature: Feature = {
  nodes: { CapacityDeclaration: drafts.node },
  resolvers: {
    CapacityLimit: { from: (row) => row.fromMinutes, to: (row) => row.toMinutes },
    CapacityDeclaration: { limits: drafts.content },
    ProposedCapacity: { limits: (proposal) => proposal.capacities },
    Period: {
      capacity: drafts.latest,
      capacityDraft: drafts.draft,
      capacityHistory: drafts.history,
      capacityBreach: (period, { limits }, context) =>
        limits ? previewBreach(context, period, limits) : capacityBreach(context, period),
    },
    Mutation: {
      saveCapacityDraft: drafts.save,
      publishCapacity: drafts.publish,
      discardCapacityDraft: drafts.discard,
      readCapacityFile: drafts.readFile,
    },
  },
};
