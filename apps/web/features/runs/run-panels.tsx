import { Progress, Text } from "@mantine/core";
import { IconHourglass } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { boundScope, inputFacts, solveEnding, withShare } from "#apps/web/features/versions/labels.tsx";
import { Instant, usePeriod } from "#apps/web/shell/index.ts";
import { formatNumber, formatPercent, formatSeconds, inWords, NONE } from "#apps/web/ui/format.ts";
import { Empty, Facts, Panel, Stat, Stats } from "#apps/web/ui/index.ts";
import { isActive, type Run } from "./run.ts";

export function WaitingNotice({ run }: { run: Run }): ReactNode {
  return run.status === "QUEUED" ? (
    <Empty icon={IconHourglass} title="Waiting for a worker">
      It starts as soon as one is free. You can leave this page.
    </Empty>
  ) : (
    <Empty icon={IconHourglass} title="Looking for a first allocation">
      It is drawn here as soon as there is one. You can leave this page.
    </Empty>
  );
}

export function SolveFigures({ run }: { run: Run }): ReactNode {
  const proof = run.version?.proof;
  const { lowerBound, gap, seconds } = proof ?? run.progress ?? {};
  const phase = isActive(run) && run.progress ? inWords(run.progress.phase.toUpperCase()) : undefined;
  return (
    <Stats>
      <Stat
        label="Objective"
        value={formatNumber(run.version?.figures?.objective ?? run.progress?.objective)}
        hint="Of the best allocation; lower is better"
      />
      <Stat label="Bound" value={formatNumber(lowerBound || (proof && 0))} hint="No comparable allocation is better" />
      <Stat label="Gap" value={formatPercent(gap, 2)} hint={`The target is ${formatPercent(run.targetGap, 2)}`} />
      <Stat
        label="Time"
        value={seconds === undefined ? NONE : formatSeconds(seconds)}
        hint={proof ? solveEnding(proof) : phase}
      />
    </Stats>
  );
}

export function SweepProgress({ run }: { run: Run }): ReactNode {
  const { progress, taus } = run;
  const done = progress?.pointsDone ?? 0;
  if (!progress) {
    return (
      <Panel>
        <WaitingNotice run={run} />
      </Panel>
    );
  }
  return (
    <Panel title={`${done} of ${taus.length} points`}>
      <Progress aria-label="Points done" animated value={Math.max(2, (100 * done) / taus.length)} />
      <Text c="dimmed" mt="xs" className="figure">
        {formatSeconds(progress.seconds)} · objective {formatNumber(progress.objective)} · bound{" "}
        {formatNumber(progress.lowerBound)} · gap {formatPercent(progress.gap, 2)}
      </Text>
    </Panel>
  );
}

export function RunResult({ figures }: { figures: NonNullable<NonNullable<Run["version"]>["figures"]> }): ReactNode {
  return (
    <Panel title="Result">
      <Facts
        facts={{
          Requests: formatNumber(figures.requestCount),
          Moved: withShare(figures.moved, figures.requestCount),
          Rejected: withShare(figures.rejected, figures.requestCount),
          Discrepancy: formatNumber(figures.discrepancy),
          "Worst-case conflicts": formatNumber(figures.worstCaseConflicts),
        }}
      />
    </Panel>
  );
}

export function RunSettings({ run }: { run: Run }): ReactNode {
  const period = usePeriod();
  return (
    <Panel title="Inputs and settings">
      <Facts
        facts={{
          ...inputFacts(period, run),
          Tau: run.taus.join(", "),
          "The bound is for": boundScope(run.rules),
          "Target gap": formatPercent(run.targetGap, 2),
          "Time limit": run.timeLimitSeconds !== null && formatSeconds(run.timeLimitSeconds),
          Seed: String(run.seed),
          Solver: run.solverVersion,
          Ended: run.finishedAt && <Instant value={run.finishedAt} />,
        }}
      />
    </Panel>
  );
}
