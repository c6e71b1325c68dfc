"use client";
import { Group, Text, TextInput } from "@mantine/core";
import { IconGitCompare, IconStack2 } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useLiveQuery, usePagedRows } from "#apps/web/client/index.ts";
import type { VersionFiguresFragment, VersionOrigin, VersionSummaryFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant, instantColumn, usePeriod, VersionLink } from "#apps/web/shell/index.ts";
import { formatNumber, inWords, labelledOptions } from "#apps/web/ui/format.ts";
import {
  ChoiceFilter,
  Empty,
  LinkButton,
  ListFilter,
  Page,
  Toolbar,
  unlessEmpty,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { type Column, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { ORIGINS, VersionBadge } from "./labels.tsx";

const VERSIONS = graphql(`
  query VersionList($id: ID!, $published: Boolean, $origins: [VersionOrigin!], $first: Int, $skip: Int) {
    period(id: $id) {
      versions(published: $published, origins: $origins, first: $first, skip: $skip) {
        totalCount
        nodes {
          ...VersionSummary
        }
      }
    }
  }
`);

const IN_FORCE = graphql(`
  query VersionInForceAt($id: ID!, $at: DateTime!) {
    period(id: $id) {
      versionInForce(at: $at) {
        number
      }
    }
  }
`);

type Row = VersionSummaryFragment;

function figure(header: string, name: keyof VersionFiguresFragment, width: number): Column<Row> {
  return { header, width, align: "right", hideOnPhone: true, cell: ({ figures }) => formatNumber(figures?.[name]) };
}

const COORDINATOR_COLUMNS: Column<Row>[] = [
  { header: "Rules", width: 88, hideOnPhone: true, cell: ({ rules }) => rules && inWords(rules.rules) },
  { header: "Tau", width: 52, align: "right", hideOnPhone: true, cell: ({ weights }) => weights.tau },
  figure("Moved", "moved", 72),
  figure("Rejected", "rejected", 78),
  figure("Conflicts", "worstCaseConflicts", 80),
  figure("Objective", "objective", 90),
  { header: "By", width: 150, hideOnPhone: true, cell: ({ authorName }) => authorName },
  { ...instantColumn<Row>("Made", (version) => version.createdAt), align: "right" },
];

const PUBLISHED: Column<Row> = {
  header: "Published",
  width: 180,
  align: "right",
  cell: ({ publishedAt }) => <Instant value={publishedAt} />,
};

export function VersionsPage(): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const url = useUrlState();
  const coordinator = period.role === "coordinator";
  const origins = url.list("origins").filter((origin): origin is VersionOrigin => Object.hasOwn(ORIGINS, origin));
  const shown = url.oneOf("show", ["published", "private"]);
  const filter = { published: shown && shown === "published", origins: unlessEmpty(origins) };
  const rows = usePagedRows(VERSIONS, { id: period.id, ...filter }, (data) => data.period?.versions);

  const columns: Column<Row>[] = [
    {
      header: "Version",
      width: 108,
      cell: (version) => <VersionLink version={version} />,
    },
    { header: "Status", width: 88, cell: (version) => <VersionBadge version={version} /> },
    {
      header: "Origin",
      width: 150,
      grow: true,
      hideOnPhone: !coordinator,
      cell: ({ origin, note }) => (
        <span title={note ?? undefined}>
          {ORIGINS[origin]}{" "}
          <Text span c="dimmed">
            {note}
          </Text>
        </span>
      ),
    },
    ...(coordinator ? COORDINATOR_COLUMNS : [PUBLISHED]),
  ];
  const empty =
    shown || filter.origins ? (
      <Empty title="No version matches">Change the filters.</Empty>
    ) : (
      <Empty
        icon={IconStack2}
        title="No versions yet"
        action={period.viewerCanCoordinate && <LinkButton href={period.path("solve")}>Set up a solve</LinkButton>}
      >
        {coordinator
          ? "Each solve and each edit makes one."
          : `They show here once ${period.coordinator.name} publishes an allocation.`}
      </Empty>
    );
  const compare = (
    <LinkButton href={period.path("compare")} variant="default" leftSection={<IconGitCompare size={15} />}>
      Compare
    </LinkButton>
  );
  return (
    <Page
      title="Versions"
      description={`The period’s history: every ${coordinator ? "" : "published "}allocation, newest first. None ever changes.`}
      actions={(rows.total ?? 0) > 1 && compare}
    >
      <Toolbar end={period.publishedVersion && <InForceAt />}>
        {coordinator && (
          <ChoiceFilter
            name="show"
            label="Published or private"
            all="Published and private"
            options={labelledOptions({ published: "Published", private: "Private" })}
          />
        )}
        <ListFilter name="origins" label="Origin" options={labelledOptions(ORIGINS)} />
      </Toolbar>
      <VirtualTable
        label="Versions"
        noun="version"
        rows={rows}
        columns={columns}
        onOpen={({ number }) => router.push(period.path(`versions/${number}`))}
        empty={empty}
      />
    </Page>
  );
}

function InForceAt(): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const [at, setAt] = useState(url.get("at") ?? "");
  const complete = /^[1-9]\d{3}-\d\d-\d\dT\d\d:\d\d$/.test(at);
  // To the end of that minute, since the list shows a publication's minute and not its second.
  const { data, error } = useLiveQuery(IN_FORCE, complete ? { id: period.id, at: `${at}:59.999Z` } : null);
  const version = data?.period?.versionInForce;
  return (
    <Group gap="xs">
      <Text component="label" htmlFor="in-force-at" c="dimmed">
        In force at (UTC)
      </Text>
      <TextInput
        id="in-force-at"
        type="datetime-local"
        max="9999-12-31T23:59"
        value={at}
        error={error}
        onChange={({ currentTarget }) => {
          setAt(currentTarget.value);
          url.set({ at: currentTarget.value });
        }}
      />
      <Text role="status">{data && (version ? <VersionLink version={version} /> : "None yet")}</Text>
    </Group>
  );
}
