import {
  findNotification,
  inbox,
  markNotificationsRead,
  type PeriodEvent,
  watchInbox,
  watchPeriod,
} from "#libs/coordination/inbox/index.ts";
import type { Notification } from "#libs/db/index.ts";
import { type Feature, feedPage, localId, localPeriodId, optionalLocalId } from "../platform/index.ts";
import { periodOf } from "../periods/loaders.ts";
import { visibleRequest } from "../requests/loaders.ts";

export const inboxFeature: Feature = {
  nodes: { Notification: findNotification },
  resolvers: {
    Query: {
      async inbox(_root, args, context) {
        const periodId = optionalLocalId("Period", args.periodId, "periodId");
        return feedPage(args, await inbox(context, { ...args, periodId }));
      },
    },
    Mutation: {
      async markNotificationsRead(_root, { ids }, context) {
        const publicIds = ids?.map((id, index) => localId("Notification", id, `ids.${index}`));
        return { count: await markNotificationsRead(context, publicIds) };
      },
    },
    Subscription: {
      notificationAdded: {
        subscribe: (_root, _args, context) => watchInbox(context),
        resolve: (notification: Notification) => notification,
      },
      periodChanged: {
        subscribe: (_root, { periodId }, context) => watchPeriod(context, localPeriodId(periodId)),
        resolve: (event: PeriodEvent) => event,
      },
    },
    Notification: {
      period: (notification, _args, context) => periodOf(context, notification),
      request: ({ requestId }, _args, context) => (requestId ? visibleRequest(context, requestId) : null),
    },
    PeriodChange: {
      period: (event, _args, context) => periodOf(context, event),
    },
  },
};
