import { Group, Progress, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useChartColors } from "#apps/web/ui/charts/index.ts";
import { formatDateRange, formatDay, formatNumber } from "#apps/web/ui/format.ts";
import { Panel } from "#apps/web/ui/index.ts";
import type { QuotaUse } from "./limit-report.ts";
import { PeriodBars } from "./period-bars.tsx";

const amount = (value: number): string => formatNumber(value, 3);

/** Each quota's use against its budget: one bar for the period, or one for each week. */
export function QuotaUses({ quotas, version }: { quotas: readonly QuotaUse[]; version?: number }): ReactNode {
  return quotas.map(({ name, per, measure: { unit, enforce }, sums }) => {
    const dates = formatDateRange({ firstDate: sums[0].firstDate, lastDate: sums[sums.length - 1].lastDate });
    const span = per === "WEEK" ? "in each week of" : "over";
    const binding = { HARD: "", NEW_ONLY: " It rises to what the historics use.", ADVISORY: " It only advises." }[
      enforce
    ];
    const [whole] = sums;
    return (
      <Panel key={name} title={name} description={`A budget of ${unit} ${span} ${dates}.${binding}`}>
        {sums.length > 1 ? (
          <PeriodBars
            label={`${name} in each week against its budget`}
            version={version}
            bars={sums.map((sum) => ({ ...sum, name: `From ${formatDay(sum.firstDate)}` }))}
          />
        ) : (
          <Stack gap="sm">
            <Budget name="Requested" look="requested" used={whole.requested} {...whole} />
            {whole.allocated !== null && (
              <Budget name={`Allocated in version ${version}`} look="allocated" used={whole.allocated} {...whole} />
            )}
          </Stack>
        )}
      </Panel>
    );
  });
}

interface BudgetProps {
  readonly name: string;
  readonly look: "requested" | "allocated";
  readonly used: number;
  readonly limit: number;
  /** The scale reaches this far, so that two bars compare. */
  readonly requested: number;
}

function Budget({ name, look, used, limit, requested }: BudgetProps): ReactNode {
  const colors = useChartColors();
  const percent = (value: number): number => (100 * value) / Math.max(1, limit, requested, used);
  const rest = used > limit ? `${amount(used - limit)} over` : `${amount(limit - used)} left`;
  return (
    <div>
      <Group justify="space-between" gap="xs" mb={4}>
        <Text>{name}</Text>
        <Text className="figure">
          <strong>{amount(used)}</strong> of {amount(limit)},{" "}
          <Text span inherit c={used > limit ? "red" : "dimmed"}>
            {rest}
          </Text>
        </Text>
      </Group>
      <Progress.Root size={14} radius={3} w={`${percent(Math.max(used, limit))}%`} aria-hidden>
        <Progress.Section value={(100 * Math.min(used, limit)) / Math.max(1, used, limit)} color={colors[look]} />
        {used > limit && <Progress.Section value={(100 * (used - limit)) / used} color={colors.limit} />}
      </Progress.Root>
    </div>
  );
}
