import { Group, Text, Title } from "@mantine/core";
import { IconCircle, IconCircleCheckFilled, IconCircleDot } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import { LinkButton } from "#apps/web/ui/index.ts";
import { coordinatorNextStep, type PeriodProgress, STAGES } from "./coordinator-next-step.ts";
import type { NextStep } from "./next-step.ts";
import "./overview.css";

export function NextStepCard({ step, children }: { step: NextStep; children?: ReactNode }): ReactNode {
  const period = usePeriod();
  const { title, detail, links } = step;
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
          {links.map(({ label, page }, index) => (
            <LinkButton key={label} href={period.path(page)} variant={index === 0 ? "filled" : "default"}>
              {label}
            </LinkButton>
          ))}
        </Group>
      </Group>
      {children}
    </section>
  );
}

export function CoordinatorNextStep({ progress }: { progress: PeriodProgress }): ReactNode {
  const { stage, ...step } = coordinatorNextStep(progress);
  const done = {
    Capacity: progress.hasCapacity,
    Requests: progress.requestCount > 0,
    Scenarios: progress.hasScenarios,
    Solve: progress.published || progress.unpublished !== undefined,
    Publish: progress.published,
    Answers: progress.published && progress.openOffers + progress.decisions === 0,
  };
  return (
    <NextStepCard step={step}>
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
    </NextStepCard>
  );
}
