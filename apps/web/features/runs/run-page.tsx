"use client";
import { Alert, Button, Progress, Text } from "@mantine/core";
import { IconHourglass, IconPlayerStop, IconRepeat } from "@tabler/icons-react";
import { useParams, useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction, useFeed, useLive } from "#apps/web/client/index.ts";
import { inputFacts, SOLVE_STATUSES, withShare } from "#apps/web/features/versions/figures.tsx";
import type { RunStateFragment } from "#apps/web/generated/graphql.ts";
import { Instant, usePeriod } from "#apps/web/shell/index.ts";
import {
  Empty,
  Facts,
  formatNumber,
  formatPercent,
  formatSeconds,
  inWords,
  LinkButton,
  Loaded,
  NONE,
  Page,
  Panel,
  RefusalAlert,
  Split,
  Stat,
  Stats,
  StatusBadge,
} from "#apps/web/ui/index.ts";
import { CANCEL, PROGRESS, REPEAT, RUN } from "./operations.ts";
import { ProgressChart, type Report } from "./progress-chart.tsx";
import { SweepResult } from "./sweep-result.tsx";
import { describeTaus } from "./tau.ts";

type Run = RunStateFragment;

const isActive = ({ status }: Run): boolean => status === "QUEUED" || status === "RUNNING";

export function RunPage(): ReactNode {
  const period = usePeriod();
  const { runId: id } = useParams<{ runId: string }>();
  const query = useLive(RUN, { id });
  const missing = (
    <Empty title="No such run" action={<LinkButton href={period.path()}>Go to the overview</LinkButton>}>
      It does not exist, or it is not yours to see.
    </Empty>
  );
  return <Loaded query={query}>{({ run }) => (run ? <Watched key={run.id} stored={run} /> : missing)}</Loaded>;
}

/** While a run is active its feed leads; afterwards, what is stored. */
function Watched({ stored }: { stored: Run }): ReactNode {
  const [heard, setHeard] = useState<Run>();
  const [reports, setReports] = useState<readonly Report[]>([]);
  const run = isActive(stored) ? (heard ?? stored) : stored;
  useFeed(PROGRESS, isActive(run) ? { id: run.id } : null, ({ runProgress }) => {
    const report = runProgress.progress;
    setHeard(runProgress);
    // Time starts again where another worker has taken over.
    if (report) setReports((earlier) => [...earlier.filter(({ seconds }) => seconds < report.seconds), report]);
  });
  const sweep = run.kind === "SWEEP";
  const drawable = reports.filter(({ objective }) => objective !== null).length > 1;
  const charted = !sweep && (isActive(run) || drawable);
  const progress = charted && (
    <Panel title="Progress" description="The best possible allocation lies between the two lines.">
      {drawable ? <ProgressChart reports={reports} /> : <Waiting run={run} />}
    </Panel>
  );
  return (
    <RunFrame run={run}>
      {run.failure && (
        <Alert color="red" title="The run failed">
          {run.failure} Mend the cause, then solve again.
        </Alert>
      )}
      {run.status === "CANCELLED" && (
        <Alert color="gray">It was cancelled. Repeat it to try the same inputs again.</Alert>
      )}
      {sweep ? isActive(run) && <SweepProgress run={run} /> : <SolveFigures run={run} />}
      {run.points.length > 0 && <SweepResult points={run.points} />}
      <Split widths={run.version ? "1fr 1fr" : charted ? "1fr 380px" : "1fr"}>
        {run.version?.figures ? <Outcome figures={run.version.figures} /> : progress}
        <Settings run={run} />
      </Split>
      {run.version && progress}
    </RunFrame>
  );
}

function RunFrame({ run, children }: { run: Run; children: ReactNode }): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const cancel = useAction(CANCEL);
  const stop = useAction(CANCEL, { success: "Stopping, with the best so far." });
  const repeat = useAction(REPEAT);
  const { id, progress } = run;
  const hasBest = run.kind === "SWEEP" ? Boolean(progress?.pointsDone) : progress?.objective != null;
  const runAgain = (): void =>
    void repeat.run({ id }).then((next) => next && router.push(period.path(`runs/${next.id}`)));
  const actions = (
    <>
      {isActive(run) && run.viewerCanCancel && (
        <>
          <Button variant="default" loading={cancel.pending} onClick={() => void cancel.run({ id, keepBest: false })}>
            Cancel
          </Button>
          <Button
            variant="default"
            leftSection={<IconPlayerStop size={15} />}
            disabled={!hasBest}
            loading={stop.pending}
            onClick={() => void stop.run({ id, keepBest: true })}
          >
            Stop and keep the best
          </Button>
        </>
      )}
      {!isActive(run) && period.viewerCanCoordinate && period.phase !== "CLOSED" && (
        <Button variant="default" leftSection={<IconRepeat size={15} />} loading={repeat.pending} onClick={runAgain}>
          Repeat
        </Button>
      )}
      {run.version && (
        <LinkButton href={period.path(`versions/${run.version.number}`)}>Open version {run.version.number}</LinkButton>
      )}
    </>
  );
  const badge = (
    <span role="status">
      <StatusBadge status={run.status} />
    </span>
  );
  const started = (
    <>
      Started by {run.authorName}, <Instant value={run.createdAt} />
    </>
  );
  return (
    <Page
      title={`${inWords(run.kind)}, ${describeTaus(run.taus)}`}
      badges={badge}
      description={started}
      actions={actions}
    >
      <RefusalAlert refusal={cancel.refusal ?? stop.refusal ?? repeat.refusal} />
      {children}
    </Page>
  );
}

function Waiting({ run }: { run: Run }): ReactNode {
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

function SolveFigures({ run }: { run: Run }): ReactNode {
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
      <Stat label="Bound" value={formatNumber(lowerBound || (proof && 0))} hint="No allocation is better than this" />
      <Stat label="Gap" value={formatPercent(gap, 2)} hint={`The target is ${formatPercent(run.targetGap, 2)}`} />
      <Stat
        label="Time"
        value={seconds === undefined ? NONE : formatSeconds(seconds)}
        hint={proof ? SOLVE_STATUSES[proof.status] : phase}
      />
    </Stats>
  );
}

function SweepProgress({ run }: { run: Run }): ReactNode {
  const { progress, taus } = run;
  const done = progress?.pointsDone ?? 0;
  if (!progress) {
    return (
      <Panel>
        <Waiting run={run} />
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

function Outcome({ figures }: { figures: NonNullable<NonNullable<Run["version"]>["figures"]> }): ReactNode {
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

function Settings({ run }: { run: Run }): ReactNode {
  const period = usePeriod();
  return (
    <Panel title="Inputs and settings">
      <Facts
        facts={{
          ...inputFacts(period, run),
          Tau: run.taus.join(", "),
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
