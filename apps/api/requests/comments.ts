import { addComment, mayComment } from "#libs/coordination/requests/index.ts";
import { arrayPage, type Feature, idLoader, listLoader, localId, required } from "../platform/index.ts";
import { accessFor } from "../periods/loaders.ts";
import { ifReadable, readsCorrespondenceOf } from "./loaders.ts";

const commentById = idLoader(({ db }, ids) => db.prisma.comment.findMany({ where: { id: { in: ids } } }));

const commentsOf = listLoader(
  ({ db }, ids) =>
    db.prisma.comment.findMany({ where: { requestId: { in: ids } }, orderBy: [{ createdAt: "asc" }, { id: "asc" }] }),
  (comment) => comment.requestId,
);

export const commentsFeature: Feature = {
  nodes: { Comment: async (context, id) => ifReadable(context, await commentById(context, id)) },
  resolvers: {
    SlotRequest: {
      comments: async (request, args, context) =>
        arrayPage(args, (await readsCorrespondenceOf(context, request)) ? await commentsOf(context, request.id) : []),
      viewerCanComment: async (request, _args, context) => mayComment(await accessFor(context, request), request),
    },
    Mutation: {
      async addComment(_root, args, context) {
        const requestId = localId("SlotRequest", args.requestId, "requestId");
        return required(commentById(context, await addComment(context, { ...args, requestId })));
      },
    },
  },
};
