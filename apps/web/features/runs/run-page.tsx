"use client";
import { Alert } from "@mantine/core";
import { useParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useLiveQuery, useLiveSubscription } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { Empty, LinkButton, Loaded, Panel, Split } from "#apps/web/ui/index.ts";
import { ProgressChart, type ProgressReport } from "./progress-chart.tsx";
import { RunFrame } from "./run-frame.tsx";
import { RunResult, RunSettings, SolveFigures, SweepProgress, WaitingNotice } from "./run-panels.tsx";
import { isActive, type Run } from "./run.ts";
import { SweepResult } from "./sweep-result.tsx";

const RUN = graphql(`
  query RunNow($id: ID!) {
    run(id: $id) {
      ...RunState
    }
  }
`);

const PROGRESS = graphql(`
  subscription RunProgressed($id: ID!) {
    runProgress(id: $id) {
      ...RunState
    }
  }
`);

export function RunPage(): ReactNode {
  const period = usePeriod();
  const { runId: id } = useParams<{ runId: string }>();
  const query = useLiveQuery(RUN, { id });
  const missing = (
    <Empty title="No such run" action={<LinkButton href={period.path()}>Go to the overview</LinkButton>}>
      It does not exist, or it is not yours to see.
    </Empty>
  );
  return <Loaded query={query}>{({ run }) => (run ? <LiveRun key={run.id} stored={run} /> : missing)}</Loaded>;
}

/** While a run is active its subscription leads; afterwards, what is stored. */
function LiveRun({ stored }: { stored: Run }): ReactNode {
  const [pushed, setPushed] = useState<Run>();
  const [reports, setReports] = useState<readonly ProgressReport[]>([]);
  const run = isActive(stored) ? (pushed ?? stored) : stored;
  useLiveSubscription(PROGRESS, isActive(run) ? { id: run.id } : null, ({ runProgress }) => {
    const report = runProgress.progress;
    setPushed(runProgress);
    // Time starts again where another worker has taken over.
    if (report) setReports((earlier) => [...earlier.filter(({ seconds }) => seconds < report.seconds), report]);
  });
  const sweep = run.kind === "SWEEP";
  const drawable = reports.filter(({ objective }) => objective !== null).length > 1;
  const charted = !sweep && (isActive(run) || drawable);
  const progress = charted && (
    <Panel title="Progress" description="The best allocation that the bound is for lies between the two lines.">
      {drawable ? <ProgressChart reports={reports} /> : <WaitingNotice run={run} />}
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
        {run.version?.figures ? <RunResult figures={run.version.figures} /> : progress}
        <RunSettings run={run} />
      </Split>
      {run.version && progress}
    </RunFrame>
  );
}
