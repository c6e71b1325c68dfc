"use client";
import { Button } from "@mantine/core";
import { IconBell, IconChecks } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAction, usePagedRows } from "#apps/web/client/index.ts";
import { PeriodFilter } from "#apps/web/features/periods/period-filter.tsx";
import type { InboxItemFragment, NotificationKind } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useViewer } from "#apps/web/shell/index.ts";
import {
  ChoiceFilter,
  Empty,
  ListFilter,
  Page,
  Toolbar,
  unlessEmpty,
  usePhone,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { type Column, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { KINDS, MARK_READ, NotificationLine, useOpenNotification } from "./notifications.tsx";

const INBOX = graphql(`
  query InboxRows($unread: Boolean, $periodId: ID, $kinds: [NotificationKind!], $first: Int, $skip: Int) {
    inbox(unread: $unread, periodId: $periodId, kinds: $kinds, first: $first, skip: $skip) {
      totalCount
      nodes {
        ...InboxItem
      }
    }
  }
`);

const KIND_OPTIONS = Object.entries(KINDS).map(([value, { label }]) => ({ value: value as NotificationKind, label }));
const COLUMNS: Column<InboxItemFragment>[] = [
  { header: "Newest first", width: 200, grow: true, cell: (item) => <NotificationLine item={item} withPeriod /> },
];

export function InboxPage(): ReactNode {
  const url = useUrlState();
  const phone = usePhone();
  const { memberships } = useViewer();
  const filter = {
    unread: url.get("show") === "unread" || undefined,
    periodId: url.get("period"),
    kinds: unlessEmpty(KIND_OPTIONS.map(({ value }) => value).filter((kind) => url.list("kind").includes(kind))),
  };
  const rows = usePagedRows(INBOX, filter, (data) => data.inbox);
  const markRead = useAction(MARK_READ, { toastRefusal: true });
  const open = useOpenNotification();
  const markAll = memberships.some(({ role }) => role === "MEMBER") && (
    <Button
      variant="default"
      leftSection={<IconChecks size={15} />}
      loading={markRead.pending}
      onClick={() => void markRead.run({})}
    >
      Mark all as read
    </Button>
  );
  return (
    <Page
      narrow
      title="Inbox"
      description="What the other side did. Your colleagues share this inbox."
      actions={markAll}
    >
      <Toolbar>
        <ChoiceFilter name="show" label="Show" all="Read and unread" options={[{ value: "unread", label: "Unread" }]} />
        <PeriodFilter />
        <ListFilter name="kind" label="Kind" options={KIND_OPTIONS} />
      </Toolbar>
      <VirtualTable
        label="Notifications"
        noun="notification"
        rows={rows}
        columns={COLUMNS}
        rowHeight={phone ? 76 : 66}
        onOpen={open}
        empty={
          <Empty icon={IconBell} title="Nothing here">
            {Object.values(filter).some(Boolean)
              ? "No notification matches these filters."
              : "Submissions, publications, answers and comments arrive here as they happen."}
          </Empty>
        }
      />
    </Page>
  );
}
