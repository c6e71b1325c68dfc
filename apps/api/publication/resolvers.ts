import { mayPublish, previewPublication, publishVersion } from "#libs/coordination/publication/index.ts";
import { arrayPage, type Feature, localId } from "../platform/index.ts";
import { accessFor, periodOf } from "../periods/loaders.ts";
import { requestOf, visibleRequest } from "../requests/loaders.ts";
import { madeVersion, publicationOf } from "../versions/loaders.ts";

export const publicationFeature: Feature = {
  resolvers: {
    InputChange: {
      request: ({ requestId }, _args, context) => (requestId ? visibleRequest(context, requestId) : null),
    },
    LostSlot: { request: (lost, _args, context) => requestOf(context, lost) },
    PublishPreview: { lostSlots: ({ lostSlots }, args) => arrayPage(args, lostSlots) },
    Version: {
      publishPreview: async (version, _args, context) =>
        previewPublication(context, await periodOf(context, version), version.id),
      viewerCanPublish: async (version, _args, context) =>
        mayPublish(await accessFor(context, version), (await publicationOf(context, version.id)) !== null),
    },
    Mutation: {
      publishVersion: (_root, args, context) =>
        madeVersion(context, publishVersion(context, { ...args, id: localId("Version", args.id, "id") })),
    },
  },
};
