"use client";
import { Tabs } from "@mantine/core";
import { IconStack2 } from "@tabler/icons-react";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { CapacityBreach } from "#apps/web/features/capacity/breach.tsx";
import { Loads } from "#apps/web/features/analysis/demand/loads.tsx";
import { Replay } from "#apps/web/features/analysis/replay.tsx";
import { RULES } from "#apps/web/features/periods/rules.tsx";
import { Instant, usePeriod } from "#apps/web/shell/index.ts";
import { formatNumber, formatPercent } from "#apps/web/ui/format.ts";
import { Empty, LinkButton, Loaded, Page, Stat, Stats, useUrlState } from "#apps/web/ui/index.ts";
import { counted, STEP_MINUTES } from "#libs/domain/index.ts";
import { ORIGINS, VersionBadge } from "./labels.tsx";
import { CostliestLimits } from "./reports/costliest-limits.tsx";
import { Details } from "./reports/details.tsx";
import { Fairness } from "./reports/fairness.tsx";
import { Summary } from "./reports/summary.tsx";
import { SlotDrawer } from "./slots/slot-drawer.tsx";
import { SlotsTable } from "./slots/slots-table.tsx";
import { VersionActions } from "./version-actions.tsx";
import { VERSION, type Version } from "./version.ts";

const TABS = [
  { value: "summary", label: "Summary", Content: Summary, forAll: false },
  { value: "slots", label: "Slots", Content: SlotsTable, forAll: true },
  { value: "load", label: "Load", Content: VersionLoads, forAll: true },
  { value: "fairness", label: "Fairness", Content: Fairness, forAll: true },
  { value: "limits", label: "Costliest limits", Content: CostliestLimits, forAll: false },
  { value: "replay", label: "Replay", Content: Replay, forAll: false },
  { value: "details", label: "Details", Content: Details, forAll: true },
];

export function VersionPage(): ReactNode {
  const period = usePeriod();
  const { number } = useParams<{ number: string }>();
  const query = useLiveQuery(VERSION, { id: period.id, number: /^\d{1,9}$/.test(number) ? Number(number) : 0 });
  const missing = (
    <Empty
      icon={IconStack2}
      title="No such version"
      action={<LinkButton href={period.path("versions")}>See all versions</LinkButton>}
    >
      {period.role === "coordinator"
        ? "No version of this period has that number."
        : "It does not exist, or it is not published."}
    </Empty>
  );
  return (
    <Loaded query={query} height={420}>
      {({ period: found }) =>
        found?.version ? (
          <VersionTabs key={found.version.id} version={found.version} latestNumber={found.latest.nodes[0].number} />
        ) : (
          missing
        )
      }
    </Loaded>
  );
}

function VersionTabs({ version, latestNumber }: { version: Version; latestNumber: number }): ReactNode {
  const { role } = usePeriod();
  const url = useUrlState();
  const tabs = TABS.filter(({ forAll }) => forAll || role === "coordinator");
  const tab = tabs.find(({ value }) => value === url.get("tab")) ?? tabs[0];
  const slotId = url.get("slot");
  const description = (
    <>
      {ORIGINS[version.origin]}
      {version.rules && ` · ${RULES[version.rules.rules].name}`}
      {version.authorName && ` · ${version.authorName}`} · <Instant value={version.createdAt} />
      {version.note && ` · ${version.note}`}
    </>
  );
  return (
    <Page
      title={`Version ${version.number}`}
      badges={<VersionBadge version={version} />}
      description={description}
      actions={<VersionActions version={version} />}
    >
      {version.inForce && <CapacityBreach />}
      <KeyFigures version={version} />
      <Tabs value={tab.value} onChange={(value) => url.set({ tab: value })}>
        <Tabs.List>
          {tabs.map(({ value, label }) => (
            <Tabs.Tab key={value} value={value}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={tab.value} pt="md" display="flex" style={{ flexDirection: "column", gap: 16 }}>
          <tab.Content version={version} />
        </Tabs.Panel>
      </Tabs>
      {slotId && !url.get("request") && (
        <SlotDrawer
          key={slotId}
          version={version}
          latestNumber={latestNumber}
          requestId={slotId}
          onClose={() => url.set({ slot: null })}
        />
      )}
    </Page>
  );
}

function VersionLoads({ version }: { version: Version }): ReactNode {
  return <Loads fixedVersion={version.number} />;
}

function KeyFigures({ version: { figures, proof, gain, weights, scenarioSet } }: { version: Version }): ReactNode {
  if (!figures) return null;
  const { requestCount, moved, rejected } = figures;
  const share = (count: number): string => formatPercent(count / Math.max(1, requestCount));
  const asAsked = requestCount - moved - rejected;
  return (
    <Stats>
      <Stat
        label="At the requested time"
        value={share(asAsked)}
        hint={`${formatNumber(asAsked)} of ${counted(requestCount, "request")}`}
      />
      <Stat
        label="Moved"
        value={formatNumber(moved)}
        hint={`${formatNumber(figures.displacement * STEP_MINUTES)} min over all dates`}
      />
      <Stat label="Rejected" value={formatNumber(rejected)} hint={`${share(rejected)} of requests`} />
      <Stat
        label="Worst-case conflicts"
        value={formatNumber(figures.worstCaseConflicts)}
        hint={scenarioSet ? `At tau ${weights.tau}` : "No scenarios"}
      />
      <Stat
        label="Objective"
        value={formatNumber(figures.objective)}
        hint={proof ? `Within ${formatPercent(proof.gap, 2)} of its bound` : "Lower is better"}
      />
      {gain !== null && weights.tau > 0 && (
        <Stat label="Gain over tau 0" value={formatPercent(gain)} hint="Of the objective" />
      )}
    </Stats>
  );
}
