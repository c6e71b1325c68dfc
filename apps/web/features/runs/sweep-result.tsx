import { Badge, Button, Stack, Text } from "@mantine/core";
import type { EChartsOption } from "echarts";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { withShare } from "#apps/web/features/versions/labels.tsx";
import type { RunPointFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod, VersionLink } from "#apps/web/shell/index.ts";
import { Chart, type ChartColors, useChartColors } from "#apps/web/ui/charts/index.ts";
import { formatNumber, formatPercent } from "#apps/web/ui/format.ts";
import { Facts, LinkButton, Panel, RefusalAlert, Split, useUrlState } from "#apps/web/ui/index.ts";
import { type Column, figureColumn, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { tauInWords } from "./tau.ts";

graphql(`
  fragment RunPoint on SweepPoint {
    id
    tau
    isKnee
    gain
    figures {
      ...VersionFigures
    }
    proof {
      ...VersionProof
    }
    version {
      number
    }
  }
`);

const ADOPT = graphql(`
  mutation RunAdoptPoint($id: ID!, $idempotencyKey: String) {
    adoptSweepPoint(id: $id, idempotencyKey: $idempotencyKey) {
      ...VersionOutcome
    }
  }
`);

type Point = RunPointFragment;

function curve(points: readonly Point[], chosen: Point, colors: ChartColors): EChartsOption {
  return {
    grid: { left: 64, right: 48, top: 36, bottom: 44 },
    tooltip: {
      formatter: (item) => {
        const { tau, figures } = points[(item as { dataIndex: number }).dataIndex];
        return `<b>tau ${tau}</b><br>${formatNumber(figures.worstCaseConflicts)} conflicts, discrepancy ${formatNumber(figures.discrepancy)}`;
      },
    },
    xAxis: {
      type: "value",
      scale: true,
      name: "Discrepancy: the cost of moves and rejections",
      nameLocation: "middle",
      nameGap: 28,
      axisLabel: { hideOverlap: true },
    },
    yAxis: {
      type: "value",
      name: "Conflicts in the worst scenario",
      nameTextStyle: { align: "left", padding: [0, 0, 4, -56] },
    },
    series: {
      type: "line",
      color: colors.allocated,
      symbol: "circle",
      labelLayout: { hideOverlap: true },
      data: points.map((point) => ({
        value: [point.figures.discrepancy, point.figures.worstCaseConflicts],
        symbolSize: point === chosen ? 16 : 11,
        itemStyle: {
          color: point.isKnee ? colors.scenario : colors.allocated,
          borderColor: point === chosen ? colors.text : colors.surface,
          borderWidth: 2,
        },
        label: {
          show: true,
          position: [14, -12],
          color: colors.dimmed,
          formatter: `tau ${point.tau}${point.isKnee ? ", the knee" : ""}`,
        },
      })),
    },
  };
}

export function SweepResult({ points }: { points: readonly Point[] }): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const url = useUrlState();
  const colors = useChartColors();
  const adopt = useAction(ADOPT, { success: ({ number }) => `It is now version ${number}.` });
  const chosen =
    points.find(({ tau }) => String(tau) === url.get("tau")) ?? points.find(({ isKnee }) => isKnee) ?? points[0];
  const choose = (point: Point | undefined): void => point && url.set({ tau: point.tau });
  const { figures } = chosen;

  async function makeVersion(): Promise<void> {
    const version = await adopt.run({ id: chosen.id });
    if (version) router.push(period.path(`versions/${version.number}`));
  }

  const columns: Column<Point>[] = [
    {
      header: "Tau",
      cell: ({ tau, isKnee }) => (
        <>
          <strong>{tau}</strong> {isKnee && <Badge color="yellow">Knee</Badge>}
        </>
      ),
    },
    figureColumn("Worst-case conflicts", (point) => formatNumber(point.figures.worstCaseConflicts)),
    figureColumn("Moved", (point) => formatNumber(point.figures.moved)),
    figureColumn("Rejected", (point) => formatNumber(point.figures.rejected)),
    figureColumn("Discrepancy", (point) => formatNumber(point.figures.discrepancy)),
    figureColumn("Objective", (point) => formatNumber(point.figures.objective)),
    figureColumn("Gain over tau 0", (point) => formatPercent(point.gain)),
    figureColumn("Gap", (point) => formatPercent(point.proof.gap, 2)),
    figureColumn("Version", ({ version }) => <VersionLink version={version} />),
  ];
  return (
    <>
      <Split widths="1fr 320px">
        <Panel
          title="The trade-off"
          description="Click a point for its figures. Past the knee, each conflict spared costs much more."
        >
          <Chart
            label="Worst-case conflicts against discrepancy, for each tau"
            height={330}
            option={curve(points, chosen, colors)}
            onPickItem={(index) => choose(points[index])}
            onStep={(direction) => choose(points[points.indexOf(chosen) + direction])}
          />
        </Panel>
        <Panel title={`Tau ${chosen.tau}`}>
          <Stack gap="md">
            <Text c="dimmed">{tauInWords(chosen.tau)}</Text>
            <Facts
              facts={{
                Conflicts: `${formatNumber(figures.worstCaseConflicts)} at worst`,
                Moved: withShare(figures.moved, figures.requestCount),
                Rejected: withShare(figures.rejected, figures.requestCount),
                Discrepancy: formatNumber(figures.discrepancy),
                Objective: formatNumber(figures.objective),
                "Gain over tau 0": formatPercent(chosen.gain),
                "Proven gap": formatPercent(chosen.proof.gap, 2),
              }}
            />
            <RefusalAlert refusal={adopt.refusal} />
            {chosen.version ? (
              <LinkButton href={period.path(`versions/${chosen.version.number}`)}>
                Open version {chosen.version.number}
              </LinkButton>
            ) : (
              period.viewerCanCoordinate && (
                <Button loading={adopt.pending} onClick={() => void makeVersion()}>
                  Make it a version
                </Button>
              )
            )}
          </Stack>
        </Panel>
      </Split>
      <Panel flush>
        <SimpleTable
          label="Points of the sweep"
          rows={points}
          columns={columns}
          activeKey={chosen.id}
          onOpen={choose}
          maxHeight={420}
        />
      </Panel>
    </>
  );
}
