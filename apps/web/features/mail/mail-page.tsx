"use client";
import { Text } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { IconMail } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { requestRefresh, usePagedRows } from "#apps/web/client/index.ts";
import type { MailKind, MailRowsQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant } from "#apps/web/shell/index.ts";
import { inWords, labelledOptions, NONE } from "#apps/web/ui/format.ts";
import {
  Empty,
  ListFilter,
  Page,
  SearchFilter,
  Toolbar,
  unlessEmpty,
  usePhone,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { type Column, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { KINDS, MailStatusBadge, STATUSES } from "./labels.tsx";
import { MailDialog } from "./mail-dialog.tsx";
import { useMailService } from "./mail-service.ts";

const MAIL_ROWS = graphql(`
  query MailRows($filter: MailFilter, $first: Int, $skip: Int) {
    mailLog(filter: $filter, first: $first, skip: $skip) {
      totalCount
      nodes {
        id
        kind
        status
        address
        subject
        reason
        createdAt
      }
    }
  }
`);

/** Mail belongs to no period, so no live update tells of it. */
const REFRESH_MS = 10_000;

type Row = MailRowsQuery["mailLog"]["nodes"][number];

function party({ kind, address }: Row): string {
  return `${kind === "INCOMING" ? "From" : "To"} ${address || "an unknown sender"}`;
}

const WIDE: Column<Row>[] = [
  { header: "When", width: 184, cell: (mail) => <Instant value={mail.createdAt} /> },
  { header: "Status", width: 110, cell: (mail) => <MailStatusBadge status={mail.status} /> },
  { header: "Who", width: 240, cell: party },
  { header: "Subject", width: 200, grow: true, cell: (mail) => mail.subject || NONE },
  { header: "Reason", width: 240, grow: true, cell: (mail) => mail.status !== "ANSWERED" && mail.reason },
];

const PHONE: Column<Row> = {
  header: "Newest first",
  width: 200,
  grow: true,
  cell: (mail) => (
    <>
      <Text truncate>{mail.subject || NONE}</Text>
      <Text size="xs" c="dimmed" truncate>
        {inWords(mail.status)} · {party(mail)}
      </Text>
    </>
  ),
};

function ServiceNote(): ReactNode {
  const service = useMailService();
  if (!service) return service === null && "This server has no mail settings, so it sends and reads none.";
  if (!service.readsMailbox) return `What was sent from ${service.address}.`;
  return (
    <>
      Slot messages to {service.address} are answered by mail. The mailbox{" "}
      {service.lastReadAt ? (
        <>
          was last read <Instant value={service.lastReadAt} />.
        </>
      ) : (
        "has not been reached yet."
      )}
    </>
  );
}

export function MailPage(): ReactNode {
  const url = useUrlState();
  const phone = usePhone();
  const filter = {
    statuses: unlessEmpty(STATUSES.filter((status) => url.list("status").includes(status))),
    kinds: unlessEmpty(url.list("kind").filter((kind): kind is MailKind => Object.hasOwn(KINDS, kind))),
    search: url.get("search"),
  };
  const rows = usePagedRows(MAIL_ROWS, { filter }, (data) => data.mailLog);
  useInterval(() => requestRefresh("notification"), REFRESH_MS, { autoInvoke: true });
  const openedId = url.get("mail");
  return (
    <Page title="Mail" description={<ServiceNote />}>
      <Toolbar>
        <SearchFilter label="Address or subject" />
        <ListFilter
          name="status"
          label="Status"
          options={STATUSES.map((value) => ({ value, label: inWords(value) }))}
        />
        <ListFilter name="kind" label="Kind" options={labelledOptions(KINDS)} />
      </Toolbar>
      <VirtualTable
        label="Mail"
        noun="message"
        rows={rows}
        columns={phone ? [PHONE] : WIDE}
        rowHeight={phone ? 56 : undefined}
        onOpen={({ id }) => url.set({ mail: id })}
        empty={
          <Empty icon={IconMail} title="No mail">
            {Object.values(filter).some(Boolean)
              ? "Widen the filters to see more."
              : "All that is sent and received is logged here."}
          </Empty>
        }
      />
      {openedId && <MailDialog key={openedId} id={openedId} onClose={() => url.set({ mail: null })} />}
    </Page>
  );
}
