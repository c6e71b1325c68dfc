"use client";
import { Modal, Text, TextInput } from "@mantine/core";
import { IconListDetails } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import { PeriodFilter } from "#apps/web/features/periods/period-filter.tsx";
import type { AuditRowsQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { clockNote, Instant } from "#apps/web/shell/index.ts";
import { Empty, Facts, ListFilter, Page, Toolbar, unlessEmpty, usePhone, useUrlState } from "#apps/web/ui/index.ts";
import { type Column, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { addDays, isIsoDate } from "#libs/domain/index.ts";
import { SUBJECTS } from "./subjects.ts";

const AUDIT = graphql(`
  query AuditRows($filter: AuditFilter, $first: Int, $skip: Int) {
    auditLog(filter: $filter, first: $first, skip: $skip) {
      totalCount
      nodes {
        id
        action
        summary
        actorName
        createdAt
        period {
          name
          utcOffset
        }
      }
    }
  }
`);

type AuditEvent = AuditRowsQuery["auditLog"]["nodes"][number];

function describe({ summary, period }: AuditEvent): string {
  const note = period && clockNote(summary, period);
  return note ? `${summary} ${note}.` : summary;
}

const WIDE: Column<AuditEvent>[] = [
  { header: "When", width: 184, cell: (event) => <Instant value={event.createdAt} /> },
  { header: "Who", width: 170, cell: (event) => event.actorName },
  { header: "What", width: 260, grow: true, cell: describe },
  { header: "Period", width: 190, cell: (event) => event.period?.name },
];

const PHONE: Column<AuditEvent> = {
  header: "Newest first",
  width: 200,
  grow: true,
  cell: (event) => (
    <>
      <Text className="two-lines">{describe(event)}</Text>
      <Text size="xs" c="dimmed" truncate>
        <Instant value={event.createdAt} /> · {event.actorName}
      </Text>
    </>
  ),
};

function midnight(date: string | undefined, laterDays: number): string | undefined {
  return date && isIsoDate(date) && date > "1970" && date < "9999"
    ? `${addDays(date, laterDays)}T00:00:00Z`
    : undefined;
}

function DateFilter({ name, label }: { name: string; label: string }): ReactNode {
  const url = useUrlState();
  return (
    <TextInput
      type="date"
      aria-label={`${label}, in UTC`}
      leftSectionWidth={48}
      leftSectionPointerEvents="none"
      leftSection={
        <Text size="xs" c="dimmed">
          {label}
        </Text>
      }
      defaultValue={url.get(name)}
      onChange={({ currentTarget }) => url.set({ [name]: currentTarget.value })}
    />
  );
}

export function AuditPage(): ReactNode {
  const url = useUrlState();
  const phone = usePhone();
  const [opened, setOpened] = useState<AuditEvent | null>(null);
  const chosen = Object.entries(SUBJECTS).filter(([subject]) => url.list("subject").includes(subject));
  const filter = {
    periodId: url.get("period"),
    actions: unlessEmpty(chosen.flatMap(([, actions]) => actions)),
    since: midnight(url.get("from"), 0),
    until: midnight(url.get("to"), 1),
  };
  const rows = usePagedRows(AUDIT, { filter }, (data) => data.auditLog);
  return (
    <Page title="Audit log" description="Who did what, recorded with each change. Nobody can edit it.">
      <Toolbar>
        <PeriodFilter />
        <ListFilter name="subject" label="Subject" options={Object.keys(SUBJECTS)} />
        <DateFilter name="from" label="From" />
        <DateFilter name="to" label="Until" />
      </Toolbar>
      <VirtualTable
        label="Audit log"
        noun="event"
        rows={rows}
        columns={phone ? [PHONE] : WIDE}
        rowHeight={phone ? 72 : undefined}
        onOpen={setOpened}
        empty={
          <Empty icon={IconListDetails} title="No events">
            {Object.values(filter).some(Boolean) ? "Widen the filters to see more." : "Each change is recorded here."}
          </Empty>
        }
      />
      {opened && (
        <Modal opened title="Audit event" size="lg" onClose={() => setOpened(null)}>
          <Facts
            facts={{
              What: describe(opened),
              Who: opened.actorName,
              When: <Instant value={opened.createdAt} />,
              Period: opened.period?.name,
              "API operation": opened.action,
            }}
          />
        </Modal>
      )}
    </Page>
  );
}
