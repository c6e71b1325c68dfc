import { Text } from "@mantine/core";
import { IconPlayerPlay } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import { RULES } from "#apps/web/features/periods/rules.tsx";
import type { RunSummaryFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { instantColumn, usePeriod, VersionLink } from "#apps/web/shell/index.ts";
import { enumOptions, inWords } from "#apps/web/ui/format.ts";
import { ChoiceFilter, Empty, Panel, StatusBadge, TextLink, useUrlState } from "#apps/web/ui/index.ts";
import { type Column, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { describeTaus } from "./tau.ts";

const RUNS = graphql(`
  query RunList($id: ID!, $statuses: [RunStatus!], $first: Int, $skip: Int) {
    period(id: $id) {
      runs(statuses: $statuses, first: $first, skip: $skip) {
        totalCount
        nodes {
          ...RunSummary
        }
      }
    }
  }
`);

const STATUSES = ["QUEUED", "RUNNING", "SUCCEEDED", "FAILED", "CANCELLED"] as const;

export function RunsTable(): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const status = useUrlState().oneOf("status", STATUSES);
  const rows = usePagedRows(RUNS, { id: period.id, statuses: status && [status] }, (data) => data.period?.runs);
  const columns: Column<RunSummaryFragment>[] = [
    {
      header: "Run",
      width: 150,
      grow: true,
      cell: ({ id, kind, taus, rules }) => (
        <>
          <TextLink href={period.path(`runs/${id}`)}>{`${inWords(kind)}, ${describeTaus(taus)}`}</TextLink>
          <Text size="xs" c="dimmed" truncate>
            {RULES[rules.rules].name}
          </Text>
        </>
      ),
    },
    { header: "Status", width: 100, cell: (run) => <StatusBadge status={run.status} /> },
    {
      header: "Result",
      width: 96,
      cell: ({ version }) => <VersionLink version={version} />,
    },
    { ...instantColumn<RunSummaryFragment>("Started", (run) => run.createdAt), align: "right" },
  ];
  return (
    <Panel
      flush
      title="Runs"
      actions={<ChoiceFilter name="status" label="Status" all="All statuses" options={enumOptions(STATUSES)} />}
    >
      <VirtualTable
        label="Runs"
        noun="run"
        rows={rows}
        columns={columns}
        rowHeight={48}
        onOpen={({ id }) => router.push(period.path(`runs/${id}`))}
        empty={
          <Empty icon={IconPlayerPlay} title={status ? "No such runs" : "No runs yet"}>
            {status
              ? "Choose another status."
              : "Start one, and it is kept here with its inputs, so that it can be repeated."}
          </Empty>
        }
      />
    </Panel>
  );
}
