"use client";
import { IconGauge, IconLock, IconPlayerPlay } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useLive, usePagedRows } from "#apps/web/client/index.ts";
import type { RunSummaryFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { CoordinatorOnly, Instant, usePeriod } from "#apps/web/shell/index.ts";
import {
  ChoiceFilter,
  type Column,
  Empty,
  inWords,
  LinkButton,
  Loaded,
  NONE,
  Page,
  Panel,
  Split,
  StatusBadge,
  TextLink,
  useUrlState,
  VirtualTable,
} from "#apps/web/ui/index.ts";
import { RUNS } from "./operations.ts";
import { SolveForm } from "./solve-form.tsx";
import { describeTaus } from "./tau.ts";

graphql(`
  fragment RunStart on Version {
    id
    number
    weights {
      ...VersionWeights
    }
    rules {
      ...VersionRules
    }
  }
`);

const INPUTS = graphql(`
  query RunInputs($id: ID!) {
    period(id: $id) {
      requests(first: 0) {
        totalCount
      }
      capacity {
        number
      }
      capacityDraft {
        id
      }
      scenarioSet {
        number
      }
      scenarioDraft {
        id
      }
      publishedVersion {
        ...RunStart
      }
      versions(first: 200) {
        nodes {
          ...RunStart
        }
      }
    }
  }
`);

const STATUSES = ["QUEUED", "RUNNING", "SUCCEEDED", "FAILED", "CANCELLED"] as const;

export function SolvePage(): ReactNode {
  return (
    <CoordinatorOnly>
      <Page
        title="Solve"
        description="All airports are allocated together. The result is a new version, private until you publish it."
      >
        <Split>
          <div>
            <Panel title="New run">
              <NewRun />
            </Panel>
          </div>
          <div>
            <Runs />
          </div>
        </Split>
      </Page>
    </CoordinatorOnly>
  );
}

function NewRun(): ReactNode {
  const period = usePeriod();
  const query = useLive(INPUTS, { id: period.id });
  if (period.phase === "CLOSED" || !period.viewerCanCoordinate) {
    return (
      <Empty icon={IconLock} title="You cannot solve here">
        {period.phase === "CLOSED"
          ? "The period is closed. Reopen it under Settings."
          : "Your membership is read-only. Ask a colleague to start a run."}
      </Empty>
    );
  }
  const noCapacity = (
    <Empty
      icon={IconGauge}
      title="Publish capacity first"
      action={<LinkButton href={period.path("capacity")}>Open capacity</LinkButton>}
    >
      A solve needs the limits that it must keep.
    </Empty>
  );
  return (
    <Loaded query={query} height={320}>
      {({ period: inputs }) => (inputs?.capacity ? <SolveForm inputs={inputs} /> : noCapacity)}
    </Loaded>
  );
}

function Runs(): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const status = useUrlState().oneOf("status", STATUSES);
  const rows = usePagedRows(RUNS, { id: period.id, statuses: status && [status] }, (data) => data.period?.runs);
  const columns: Column<RunSummaryFragment>[] = [
    {
      header: "Run",
      width: 150,
      grow: true,
      cell: ({ id, kind, taus }) => (
        <TextLink href={period.path(`runs/${id}`)}>{`${inWords(kind)}, ${describeTaus(taus)}`}</TextLink>
      ),
    },
    { header: "Status", width: 100, cell: (run) => <StatusBadge status={run.status} /> },
    {
      header: "Result",
      width: 96,
      cell: ({ version }) =>
        version ? <TextLink href={period.path(`versions/${version.number}`)}>Version {version.number}</TextLink> : NONE,
    },
    {
      header: "Started",
      width: 180,
      align: "right",
      hideOnPhone: true,
      cell: ({ createdAt }) => <Instant value={createdAt} />,
    },
  ];
  return (
    <Panel
      flush
      title="Runs"
      actions={
        <ChoiceFilter
          name="status"
          label="Status"
          all="All statuses"
          options={STATUSES.map((value) => ({ value, label: inWords(value) }))}
        />
      }
    >
      <VirtualTable
        label="Runs"
        noun="run"
        rows={rows}
        columns={columns}
        rowKey={({ id }) => id}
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
