import { Alert, List, Stack, Text } from "@mantine/core";
import { IconAlertCircle, IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Refusal } from "#apps/web/client/index.ts";
import type { ProblemFragment } from "#apps/web/generated/graphql.ts";
import { counted } from "#libs/domain/index.ts";
import { formatNumber } from "./format.ts";

const MAX_LINES = 200;

/** One that the page has found itself names no place. */
type Problem = Pick<ProblemFragment, "message"> & Partial<ProblemFragment>;

interface LinesProps {
  readonly lines: readonly ReactNode[];
  /** Counts those that were left out too. */
  readonly total?: number;
  /** Without bullets. */
  readonly plain?: boolean;
}

/** The first of some sentences. */
export function Lines({ lines, total = lines.length, plain }: LinesProps): ReactNode {
  const shown = lines.slice(0, MAX_LINES);
  return (
    <List
      size="sm"
      spacing={3}
      {...(plain && { listStyleType: "none", p: 0 })}
      mah={220}
      style={{ overflowY: "auto" }}
      tabIndex={shown.length > 1 ? 0 : undefined}
    >
      {shown.map((line, index) => (
        <List.Item key={index}>{line}</List.Item>
      ))}
      {total > shown.length && <List.Item>and {formatNumber(total - shown.length)} more</List.Item>}
    </List>
  );
}

function describeProblem({ file, row, column, field, message }: Problem): ReactNode {
  const inFile = [file, row && `row ${row}`, column && `column ${column}`, (file || row) && field];
  const place = inFile.filter(Boolean).join(", ");
  return (
    <>
      {place && <strong>{place}: </strong>}
      {message}
    </>
  );
}

function ProblemList({ problems }: { problems: readonly Problem[] }): ReactNode {
  return <Lines lines={problems.slice(0, MAX_LINES).map(describeProblem)} total={problems.length} />;
}

export function Warnings({ warnings }: { warnings: readonly Problem[] | undefined }): ReactNode {
  if (!warnings?.length) return null;
  return (
    <Alert color="yellow" icon={<IconAlertTriangle size={18} />} title={counted(warnings.length, "warning")}>
      <ProblemList problems={warnings} />
    </Alert>
  );
}

/** A ref for an answer that appears at the foot of a long form. */
export function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

/** What a refusal says beyond the problems that stand at their fields. */
export function RefusalAlert({ refusal }: { refusal: Refusal | null }): ReactNode {
  if (!refusal) return null;
  const { message, problems, faults, inputChanges, changeCount } = refusal;
  const evidence = (faults ?? inputChanges ?? []).map((each) => each.message).filter((line) => line !== message);
  const listed = problems.length > 1 || problems.some((problem) => problem.file || problem.message !== message);
  // Where fields are marked, those are what to look at.
  const marked = refusal.refusalCode === "INVALID_INPUT" && problems.length === 0;
  const repeats = listed && message.includes(problems[0].message);
  return (
    <Alert color="red" icon={<IconAlertCircle size={18} />} ref={marked ? undefined : bringIntoView}>
      <Stack gap={4}>
        <Text size="sm" fw={500}>
          {repeats ? `Nothing was saved. Mend ${counted(problems.length, "problem")}, then try again.` : message}
        </Text>
        {listed && <ProblemList problems={problems} />}
        {evidence.length > 0 && <Lines lines={evidence} total={changeCount} />}
      </Stack>
    </Alert>
  );
}
