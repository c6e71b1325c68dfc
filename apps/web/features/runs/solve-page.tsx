"use client";
import { IconGauge, IconLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { CoordinatorOnly, usePeriod } from "#apps/web/shell/index.ts";
import { Empty, LinkButton, Loaded, Page, Panel, Split } from "#apps/web/ui/index.ts";
import { RunsTable } from "./runs-table.tsx";
import { SolveForm } from "./solve-form.tsx";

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
      ...PeriodRules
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
            <RunsTable />
          </div>
        </Split>
      </Page>
    </CoordinatorOnly>
  );
}

function NewRun(): ReactNode {
  const period = usePeriod();
  const query = useLiveQuery(INPUTS, { id: period.id });
  if (!period.editable) {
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
