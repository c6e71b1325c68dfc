import { Button, Group, SegmentedControl, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconCloudStorm } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { TemplateButton } from "#apps/web/features/imports/template-button.tsx";
import { SimulationFields } from "#apps/web/features/scenarios/simulation-fields.tsx";
import {
  useWeatherForm,
  weatherField,
  WeatherFields,
  weatherInput,
} from "#apps/web/features/scenarios/weather-fields.tsx";
import type { VersionReplayedFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { GroupedBars } from "#apps/web/ui/charts/index.ts";
import { formatNumber, formatPercent, labelledOptions } from "#apps/web/ui/format.ts";
import { Empty, Panel, RefusalAlert, Split, Stat, Stats, Warnings } from "#apps/web/ui/index.ts";
import { type Column, numberColumn, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { counted } from "#libs/domain/index.ts";

graphql(`
  fragment VersionReplayed on Replay {
    baseline {
      number
    }
    days {
      scenario
      delayMinutes
      baselineDelayMinutes
    }
    warnings {
      ...Problem
    }
  }
`);

const REPLAY = graphql(`
  mutation VersionReplay($input: ReplayInput!) {
    replayVersion(input: $input) {
      ...Refused
      ...VersionReplayed
    }
  }
`);

export function Replay({ version }: { version: { id: string } }): ReactNode {
  const [source, setSource] = useState("simulated");
  const [result, setResult] = useState<VersionReplayedFragment | null>(null);
  const simulation = useForm({ initialValues: { count: 20, seed: 1001 } });
  const weather = useWeatherForm();
  const simulated = source === "simulated";
  const replay = useAction(REPLAY, { form: simulated ? simulation : weather, fieldOf: weatherField, readOnly: true });

  async function run(): Promise<void> {
    const { count, seed } = simulation.values;
    const days = simulated ? { count: Number(count), seed: Number(seed) } : { weather: weatherInput(weather.values) };
    setResult(await replay.run({ input: { versionId: version.id, ...days } }));
  }
  return (
    <Split widths="500px 1fr">
      <div>
        <Panel
          title="Replay against other weather"
          description="How this version fares on days that it was not solved for. Nothing is saved."
        >
          <form onSubmit={simulation.onSubmit(run)}>
            <Stack gap="sm">
              <SegmentedControl
                aria-label="Which days"
                value={source}
                onChange={setSource}
                data={labelledOptions({ simulated: "Simulated days", history: "Weather history" })}
              />
              {simulated ? (
                <SimulationFields form={simulation} />
              ) : (
                <WeatherFields form={weather} refusal={replay.refusal} />
              )}
              <RefusalAlert refusal={replay.refusal} />
              <Group>
                {!simulated && <TemplateButton kind="WEATHER" />}
                <Button
                  ml="auto"
                  type="submit"
                  loading={replay.pending}
                  disabled={!simulated && weather.values.files.length === 0}
                >
                  Replay
                </Button>
              </Group>
            </Stack>
          </form>
        </Panel>
      </div>
      <Stack gap="md">
        <Warnings warnings={result?.warnings} />
        {result?.days.length ? (
          <Delays result={result} />
        ) : (
          <Panel>
            <Empty icon={IconCloudStorm} title={result ? "No day to replay" : "Nothing replayed yet"}>
              {result
                ? "No other day in that history cuts capacity. Try stricter rules."
                : "Choose the days, then Replay. Each day’s delay shows here."}
            </Empty>
          </Panel>
        )}
      </Stack>
    </Split>
  );
}

function Delays({ result: { days, baseline } }: { result: VersionReplayedFragment }): ReactNode {
  const total = days.reduce((sum, day) => sum + day.delayMinutes, 0);
  const baselineTotal = days.reduce((sum, day) => sum + (day.baselineDelayMinutes ?? 0), 0);
  const columns: Column<(typeof days)[number]>[] = [
    { header: "Day", grow: true, cell: ({ scenario }) => scenario },
    {
      header: "Tau 0, min",
      align: "right",
      cell: (day) => formatNumber(day.baselineDelayMinutes),
      sortValue: (day) => day.baselineDelayMinutes ?? 0,
    },
    numberColumn("This version, min", (day) => day.delayMinutes),
  ];
  return (
    <>
      <Stats>
        <Stat
          label="Mean delay"
          value={`${formatNumber(total / days.length)} min`}
          hint={`Over ${counted(days.length, "day")} of weather`}
        />
        {baseline && (
          <Stat
            label="At tau 0"
            value={`${formatNumber(baselineTotal / days.length)} min`}
            hint={`Version ${baseline.number}`}
          />
        )}
        {baselineTotal > 0 && (
          <Stat label="Delay saved" value={formatPercent(1 - total / baselineTotal)} hint="Against tau 0" />
        )}
      </Stats>
      <Panel title="Delay minutes under each day’s weather" description="Summed over all the dates of the period">
        <GroupedBars
          label="Delay minutes on each day"
          height={220}
          categories={days.map(({ scenario }) => scenario)}
          groups={[
            ...(baseline
              ? [{ name: "Tau 0", look: "baseline", values: days.map((day) => day.baselineDelayMinutes) } as const]
              : []),
            { name: "This version", look: "allocated", values: days.map((day) => day.delayMinutes) },
          ]}
        />
      </Panel>
      <Panel flush>
        <SimpleTable
          label="Delay by day"
          rows={days}
          columns={columns}
          rowKey={({ scenario }) => scenario}
          maxHeight={300}
        />
      </Panel>
    </>
  );
}
