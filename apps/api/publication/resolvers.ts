import { accessTo } from "#libs/coordination/platform/index.ts";
import { mayPublish, previewPublication, publishVersion } from "#libs/coordination/publication/index.ts";
import { type Feature, localId } from "../platform/index.ts";
import { periodOf } from "../periods/loaders.ts";
import { visibleRequest } from "../requests/loaders.ts";
import { madeVersion, publicationOf } from "../versions/loaders.ts";

export const publicationFeature: Feature = {
  resolvers: {
    InputChange: {
      request: ({ requestId }, _args, context) => (requestId ? visibleRequest(context, requestId) : null),
    },
    Version: {
      publishPreview: async (version, _args, context) =>
        previewPublication(context, await periodOf(context, version), version.id),
      async viewerCanPublish(version, _args, context) {
        const [period, publication] = await Promise.all([
          periodOf(context, version),
          publicationOf(context, version.id),
        ]);
        return mayPublish(period, accessTo(context.actor, period), publication !== null);
      },
    },
    Mutation: {
      publishVersion: (_root, args, context) =>
        madeVersion(context, publishVersion(context, { ...args, id: localId("Version", args.id, "id") })),
    },
  },
};
