import { Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import type { InboxItemFragment, NotificationKind } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { clockNote, Instant, periodPath } from "#apps/web/shell/index.ts";
import "./notifications.css";

graphql(`
  fragment InboxItem on Notification {
    id
    kind
    message
    readAt
    createdAt
    period {
      id
      name
      utcOffset
    }
    request {
      id
    }
  }
`);

export const MARK_READ = graphql(`
  mutation MarkRead($ids: [ID!]) {
    markNotificationsRead(ids: $ids) {
      __typename
      ...Refused
    }
  }
`);

/** What each kind is called, and the page on which it is dealt with. */
export const KINDS: Readonly<Record<NotificationKind, { label: string; page: string }>> = {
  VERSION_PUBLISHED: { label: "Allocation published", page: "" },
  CAPACITY_PUBLISHED: { label: "Capacity published", page: "capacity" },
  REQUESTS_CHANGED: { label: "Requests changed", page: "requests" },
  REQUEST_CONFIRMED: { label: "Request confirmed", page: "requests" },
  LATE_REQUEST: { label: "Late request", page: "decisions?list=late" },
  WAITLISTED: { label: "Waitlisted", page: "requests?statuses=WAITLISTED" },
  ROOM_ON_WAITLIST: { label: "Room for a waiting request", page: "decisions?list=fitting" },
  OFFER_ANSWERED: { label: "Offer answered", page: "offers?status=ALL" },
  OFFER_COUNTERED: { label: "Offer countered", page: "decisions?list=counters" },
  PRIORITY_REVIEWED: { label: "Priority reviewed", page: "requests" },
  TIME_OFFERED: { label: "Another time offered", page: "offers" },
  REQUEST_REFUSED: { label: "Request refused", page: "requests?statuses=REFUSED" },
  REPLY_DATE_PASSED: { label: "Reply date passed", page: "offers?status=ALL" },
  SERIES_AT_RISK: { label: "Series at risk", page: "usage?statuses=AT_RISK,LOST" },
  JUSTIFICATION: { label: "Justification", page: "usage?tab=justifications" },
  HISTORICS: { label: "Historics", page: "historics" },
  SWAP: { label: "Swap", page: "swaps" },
  COMMENT: { label: "Comment", page: "requests" },
};

/** Goes to what a notification is about, and marks it read. A read-only member only goes there. */
export function useOpenNotification(): (item: InboxItemFragment) => void {
  const router = useRouter();
  const markRead = useAction(MARK_READ);
  return ({ id, kind, readAt, period, request }) => {
    if (readAt === null) void markRead.run({ ids: [id] });
    const target = new URL(periodPath(period.id, KINDS[kind].page), window.location.origin);
    if (request) target.searchParams.set("request", request.id);
    router.push(target.pathname + target.search);
  };
}

export function NotificationLine({ item, withPeriod }: { item: InboxItemFragment; withPeriod?: boolean }): ReactNode {
  const unread = item.readAt === null;
  const clock = clockNote(item.message, item.period);
  return (
    <div className="notice" data-unread={unread || undefined}>
      <Text className="two-lines" fw={unread ? 500 : undefined} title={item.message}>
        {unread && <span className="visually-hidden">Unread: </span>}
        {item.message}
      </Text>
      <Text size="xs" c="dimmed" truncate>
        <Instant value={item.createdAt} /> · {KINDS[item.kind].label}
        {clock && ` · ${clock}`}
        {withPeriod && ` · ${item.period.name}`}
      </Text>
    </div>
  );
}
