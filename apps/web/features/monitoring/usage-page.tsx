"use client";
import { Badge, Tabs } from "@mantine/core";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatDate } from "#apps/web/ui/format.ts";
import { Page, useUrlState } from "#apps/web/ui/index.ts";
import { FindingsTable } from "./findings-table.tsx";
import { FlownReports } from "./flown-reports.tsx";
import { JustificationsTable } from "./justifications-table.tsx";
import { SeriesTable } from "./series-table.tsx";

const TERMS = graphql(`
  query UsageTerms($id: ID!) {
    period(id: $id) {
      usageRules {
        usagePercent
      }
      deadlines {
        kind
        date
      }
      justifications(status: OPEN, first: 0) {
        totalCount
      }
    }
  }
`);

const TABS = {
  series: { label: "Series", Content: SeriesTable },
  findings: { label: "Findings", Content: FindingsTable },
  justifications: { label: "Justifications", Content: JustificationsTable },
  flown: { label: "What was flown", Content: FlownReports },
};

export function UsagePage(): ReactNode {
  const [period, url] = [usePeriod(), useUrlState()];
  const terms = useLiveQuery(TERMS, { id: period.id }, ["USAGE"]).data?.period;
  const names = (period.role === "airport" ? ["flown", "findings"] : Object.keys(TABS)) as (keyof typeof TABS)[];
  const baseline = terms?.deadlines.find(({ kind }) => kind === "BASELINE")?.date ?? period.firstDate;
  const waiting = terms?.justifications.totalCount ?? 0;
  const description =
    terms &&
    `A series is kept for the next equivalent season if ${terms.usageRules.usagePercent}% of its dates are flown or justified. ` +
      `That is of the dates held on ${formatDate(baseline)}, or given since.`;
  return (
    <Page title="Usage" description={description ?? <>&nbsp;</>}>
      <Tabs value={url.oneOf("tab", names) ?? names[0]} onChange={(tab) => url.set({ tab })} keepMounted={false}>
        <Tabs.List mb="md">
          {names.map((name) => (
            <Tabs.Tab
              key={name}
              value={name}
              rightSection={name === "justifications" && waiting > 0 && <Badge color="gray">{waiting}</Badge>}
            >
              {TABS[name].label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {names.map((name) => {
          const { Content } = TABS[name];
          return (
            <Tabs.Panel key={name} value={name}>
              <Content />
            </Tabs.Panel>
          );
        })}
      </Tabs>
    </Page>
  );
}
