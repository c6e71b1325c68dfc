import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { IMMUTABLE, useLiveQuery } from "#apps/web/client/index.ts";
import { LimitBreaches } from "#apps/web/features/analysis/demand/limit-breaches.tsx";
import { ClassFigures } from "#apps/web/features/priorities/class-figures.tsx";
import type { VersionCongestionFragment, VersionFiguresFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { GroupedBars } from "#apps/web/ui/charts/index.ts";
import { formatNumber, formatPercent } from "#apps/web/ui/format.ts";
import { Empty, Loaded, Panel, Split, TextLink } from "#apps/web/ui/index.ts";
import { type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";
import type { Version } from "../version.ts";
import { Departures } from "./departures.tsx";

graphql(`
  fragment VersionCongestion on Congestion {
    declaredConflicts
    worstCaseConflicts
    delayRate
    delayMinutes
    conflictsByScenario {
      scenario
      conflicts
    }
  }
`);

const CONGESTION = graphql(`
  query VersionCongestionSummary($id: ID!, $number: Int!, $withBaseline: Boolean!) {
    period(id: $id) {
      version(number: $number) {
        asRequested: congestion(asRequested: true) {
          ...VersionCongestion
        }
        congestion {
          ...VersionCongestion
        }
        baseline @include(if: $withBaseline) {
          figures {
            ...VersionFigures
          }
          congestion {
            ...VersionCongestion
          }
        }
      }
    }
  }
`);

interface Schedule {
  readonly name: string;
  readonly look: "requested" | "baseline" | "allocated";
  readonly congestion: VersionCongestionFragment;
  readonly figures: VersionFiguresFragment | null;
}

const MEASURES: readonly (readonly [string, (schedule: Schedule) => string])[] = [
  ["Conflicts with declared capacity", ({ congestion }) => formatNumber(congestion.declaredConflicts)],
  ["Conflicts in the worst scenario", ({ congestion }) => formatNumber(congestion.worstCaseConflicts)],
  ["Worst delay rate", ({ congestion }) => formatPercent(congestion.delayRate)],
  ["Worst delay minutes", ({ congestion }) => formatNumber(congestion.delayMinutes)],
  ["Requests moved", ({ figures }) => formatNumber(figures?.moved)],
  ["Requests rejected", ({ figures }) => formatNumber(figures?.rejected)],
  ["Discrepancy", ({ figures }) => formatNumber(figures?.discrepancy)],
];

/** The requested schedule, the allocation that ignores weather, and this version. */
export function Summary({ version }: { version: Version }): ReactNode {
  const period = usePeriod();
  const withBaseline = version.baseline !== null && version.baseline.number !== version.number;
  const query = useLiveQuery(CONGESTION, { id: period.id, number: version.number, withBaseline }, IMMUTABLE);
  return (
    <>
      <Panel flush>
        <ClassFigures figures={version.figuresByClass} />
      </Panel>
      <LimitBreaches version={version.number} />
      <Loaded query={query} height={340}>
        {({ period: found }) => {
          if (!found?.version) return null;
          const { asRequested, congestion, baseline } = found.version;
          const schedules: Schedule[] = [
            { name: "As requested", look: "requested", congestion: asRequested, figures: null },
            ...(baseline ? [{ name: "Tau 0", look: "baseline", ...baseline } as const] : []),
            { name: "This version", look: "allocated", congestion, figures: version.figures },
          ];
          return <CongestionComparison version={version} schedules={schedules} />;
        }}
      </Loaded>
      <Departures version={version} withBaseline={withBaseline} />
    </>
  );
}

function CongestionComparison({ version, schedules }: { version: Version; schedules: readonly Schedule[] }): ReactNode {
  const period = usePeriod();
  const columns: Column<(typeof MEASURES)[number]>[] = [
    { header: "Figure", grow: true, cell: ([name]) => name },
    ...schedules.map((schedule): Column<(typeof MEASURES)[number]> => ({
      header: schedule.name,
      align: "right",
      cell: ([, of]) => (schedule.look === "allocated" ? <strong>{of(schedule)}</strong> : of(schedule)),
    })),
  ];
  const { baseline } = version;
  const scenarios = schedules[0].congestion.conflictsByScenario.map(({ scenario }) => scenario);
  return (
    <Split>
      <Panel
        flush
        title="What it buys, and at what cost"
        description="The delay rate is the share of movements that would have to queue."
      >
        <SimpleTable label="Comparison" rows={MEASURES} columns={columns} rowKey={([name]) => name} />
        {version.weights.tau > 0 && (
          <Text className="table-foot" mt={0} py={8} size="xs" c="dimmed">
            {baseline ? (
              <>
                Tau 0 is{" "}
                <TextLink href={period.path(`versions/${baseline.number}`)}>version {baseline.number}</TextLink>, which
                ignores weather.
              </>
            ) : (
              <>
                To set it beside an allocation that ignores weather,{" "}
                <TextLink href={period.path("solve?tau=0")}>solve the same inputs at tau 0</TextLink>.
              </>
            )}
          </Text>
        )}
      </Panel>
      <Panel title="Conflicts in each scenario">
        {scenarios.length > 0 ? (
          <GroupedBars
            label="Conflicts in each scenario"
            height={300}
            categories={scenarios}
            groups={schedules.map(({ name, look, congestion }) => ({
              name,
              look,
              values: congestion.conflictsByScenario.map(({ conflicts }) => conflicts),
            }))}
          />
        ) : (
          <Empty title="It was made without scenarios">
            Publish some and solve again, to see how it stands up to weather.
          </Empty>
        )}
      </Panel>
    </Split>
  );
}
