import { Drawer, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import type { SeriesDetailQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Time, usePeriod } from "#apps/web/shell/index.ts";
import { formatDay, inWords } from "#apps/web/ui/format.ts";
import { DialogButton, Empty, Facts, Loaded, useUrlState } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { JustifyDialog, ReturnDialog } from "./date-actions.tsx";
import { seriesName, USAGE_TOPICS } from "./series-columns.tsx";
import { UsageBadge, UsageBar } from "./usage-status.tsx";

const DETAIL = graphql(`
  query SeriesDetail($id: ID!, $key: String!) {
    period(id: $id) {
      usage(filter: { key: $key }, first: 1) {
        nodes {
          ...UsageRow
          dates {
            date
            time
            use
            flownTime
          }
        }
      }
    }
  }
`);

type Series = NonNullable<SeriesDetailQuery["period"]>["usage"]["nodes"][number];

/** The series that the address names, date by date. */
export function SeriesDrawer(): ReactNode {
  const [period, url] = [usePeriod(), useUrlState()];
  const key = url.get("series");
  const query = useLiveQuery(DETAIL, key ? { id: period.id, key } : null, USAGE_TOPICS);
  const series = query.loading ? undefined : query.data?.period?.usage.nodes[0];
  return (
    <Drawer
      opened={key !== undefined}
      onClose={() => url.set({ series: null })}
      size={580}
      title={series ? seriesName(series) : "Series"}
    >
      {key && (
        <Loaded query={query.loading ? { ...query, data: undefined } : query} height={400}>
          {() =>
            series ? (
              <Detail key={key} series={series} />
            ) : (
              <Empty title="No such series">It is not in this period, or it belongs to another airline.</Empty>
            )
          }
        </Loaded>
      )}
    </Drawer>
  );
}

function Detail({ series }: { series: Series }): ReactNode {
  const period = usePeriod();
  const [ticked, setTicked] = useState<string[]>([]);
  const acts = period.viewerCanSubmit && period.viewerDesignators.includes(series.airline);
  const chosen = series.dates.filter(({ date }) => ticked.includes(date));
  const toggle = (date: string): void =>
    setTicked(ticked.includes(date) ? ticked.filter((one) => one !== date) : [...ticked, date]);
  const dialog = { seriesKeys: [series.key], dates: chosen.map(({ date }) => date), onDone: () => setTicked([]) };
  const counts = series.status !== "NO_SERIES";
  return (
    <Stack gap="md">
      <Group gap="xs" wrap="nowrap" align="baseline">
        <div>
          <UsageBadge status={series.status} />
        </div>
        <Text>{series.summary}</Text>
      </Group>
      {counts && <UsageBar series={series} />}
      <Facts
        facts={{
          Slot: <Time value={series.time} airport={series.airport} date={series.firstDate} />,
          "May still miss": counts && series.open > 0 && series.spare >= 0 && counted(series.spare, "date"),
          "Short by": counts && series.spare < 0 && counted(-series.spare, "date"),
          "Off its time": series.offTime > 0 && counted(series.offTime, "date"),
          "Returned late": series.lateReturns > 0 && counted(series.lateReturns, "date"),
          "Never started": series.neverStarted && "None of its first dates was used.",
        }}
      />
      <div className="usage-dates" role="group" aria-label="Dates">
        {series.dates.map(({ date, use, flownTime }) => (
          <label key={date} data-use={use}>
            {acts && use !== "FLOWN" && (
              <input type="checkbox" checked={ticked.includes(date)} onChange={() => toggle(date)} />
            )}
            {formatDay(date)}
            <small>
              {inWords(use)} {flownTime && <Time value={flownTime} airport={series.airport} date={date} />}
            </small>
          </label>
        ))}
      </div>
      {acts && (
        <Group gap="xs" className="sticky-foot">
          <Text c="dimmed" mr="auto">
            {chosen.length > 0 ? `${counted(chosen.length, "date")} ticked` : "Tick dates to act on them."}
          </Text>
          <DialogButton
            label="Return"
            disabled={chosen.length === 0 || chosen.some(({ use }) => use === "MISSED" || use === "RETURNED")}
            dialog={(close) => <ReturnDialog {...dialog} onClose={close} />}
          />
          <DialogButton
            label="Ask for justification"
            disabled={chosen.length === 0 || chosen.some(({ use }) => use === "JUSTIFIED")}
            dialog={(close) => <JustifyDialog {...dialog} onClose={close} />}
          />
        </Group>
      )}
    </Stack>
  );
}
