import {
  type EditInput,
  editSlots,
  figuresOf,
  listVersions,
  mayEdit,
  previewEdits,
  restoreVersion,
  ruleSummaryOf,
  versionInForce,
  weightsOf,
} from "#libs/coordination/versions/index.ts";
import { type Feature, listingPage, localId, required, tryLocalId } from "../platform/index.ts";
import { headerById } from "../drafts/loaders.ts";
import type { EditSlotsInput } from "../generated/types.ts";
import { accessFor, periodOf } from "../periods/loaders.ts";
import {
  forCoordinator,
  madeVersion,
  proofOf,
  publicationOf,
  versionById,
  versionByNumber,
  visibleVersion,
} from "./loaders.ts";

function editInput(input: EditSlotsInput): EditInput {
  return {
    ...input,
    versionId: localId("Version", input.versionId, "versionId"),
    edits: input.edits.map((edit) => ({ ...edit, requestId: tryLocalId("SlotRequest", edit.requestId) })),
  };
}

export const versionsFeature: Feature = {
  nodes: { Version: visibleVersion },
  resolvers: {
    SolveRules: {
      rules: ({ guidelines }) => (guidelines ? "guidelines" : "paper"),
      maxGroundTimeGrowthMinutes: ({ guidelines }) => guidelines?.maxGroundTimeGrowthMinutes,
    },
    Version: {
      period: (version, _args, context) => periodOf(context, version),
      parent: ({ parentId }, _args, context) => (parentId === null ? null : visibleVersion(context, parentId)),
      capacity: (version, _args, context) => required(headerById.capacity(context, version.capacityDeclarationId)),
      scenarioSet: ({ scenarioSetId: id }, _args, context) => headerById.scenarios(context, id),
      weights: weightsOf,
      rules: (version, _args, context) => forCoordinator(context, version, () => ruleSummaryOf(version)),
      figures: (version, _args, context) => forCoordinator(context, version, () => figuresOf(version)),
      proof: (version, _args, context) =>
        forCoordinator(context, version, async () => (await proofOf(context, version.id))?.proof ?? null),
      note: (version, _args, context) => forCoordinator(context, version, () => version.note),
      authorName: (version, _args, context) => forCoordinator(context, version, () => version.authorName),
      publishedAt: async ({ id }, _args, context) => (await publicationOf(context, id))?.publishedAt,
      inForce: async (version, _args, context) => (await periodOf(context, version)).publishedVersionId === version.id,
      viewerCanEdit: async (version, _args, context) => mayEdit(await accessFor(context, version)),
    },
    Fault: { references: ({ requestIds }) => requestIds },
    Period: {
      versions: (period, args, context) => listingPage(args, listVersions(context, period, args)),
      version: (period, { number }, context) => versionByNumber(context, period.id, number),
      publishedVersion: ({ publishedVersionId: id }, _args, context) => versionById(context, id),
      versionInForce: (period, { at }, context) => versionInForce(context, period, at),
    },
    Query: { editEffect: (_root, { input }, context) => previewEdits(context, editInput(input)) },
    Mutation: {
      editSlots: (_root, { input, idempotencyKey }, context) =>
        madeVersion(context, editSlots(context, editInput(input), idempotencyKey)),
      restoreVersion: (_root, { id, note, idempotencyKey }, context) =>
        madeVersion(
          context,
          restoreVersion(context, { versionId: localId("Version", id, "id"), note }, idempotencyKey),
        ),
    },
  },
};
