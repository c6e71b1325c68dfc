import { Group, Text, Title } from "@mantine/core";
import { IconCircle, IconCircleCheckFilled, IconCircleDot } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import { LinkButton } from "#apps/web/ui/index.ts";
import { nextStep, STAGES, type PeriodProgress } from "./coordinator-next-step.ts";
import "./overview.css";

export function NextStepCard({ standing }: { standing: PeriodProgress }): ReactNode {
  const period = usePeriod();
  const { stage, title, detail, ways } = nextStep(standing);
  const done = {
    Capacity: standing.hasCapacity,
    Requests: standing.requestCount > 0,
    Scenarios: standing.hasScenarios,
    Solve: standing.published || standing.unpublished !== undefined,
    Publish: standing.published,
    Answers: standing.published && standing.openOffers + standing.decisions === 0,
  };
  return (
    <section className="panel next-step" aria-label="Next step">
      <Group justify="space-between" p="md" gap="sm">
        <div>
          <Title order={2} fz="lg">
            {title}
          </Title>
          <Text c="dimmed">{detail}</Text>
        </div>
        <Group gap="xs">
          {ways.map(({ label, page }, index) => (
            <LinkButton key={label} href={period.path(page)} variant={index === 0 ? "filled" : "default"}>
              {label}
            </LinkButton>
          ))}
        </Group>
      </Group>
      <ol>
        {STAGES.map((name) => {
          const Icon = name === stage ? IconCircleDot : done[name] ? IconCircleCheckFilled : IconCircle;
          return (
            <li key={name} aria-current={name === stage ? "step" : undefined} data-done={done[name] || undefined}>
              <Icon size={16} aria-hidden />
              {name}
              {done[name] && name !== stage && <span className="visually-hidden">(done)</span>}
            </li>
          );
        })}
      </ol>
    </section>
  );
}
