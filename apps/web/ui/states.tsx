import { Alert, Button, Group, List, Skeleton, Stack, Text } from "@mantine/core";
import { IconAlertCircle, IconAlertTriangle, IconInbox, type TablerIcon } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type Live, type Refusal, useConnectionLost } from "#apps/web/client/index.ts";
import type { ProblemFragment } from "#apps/web/generated/graphql.ts";
import { formatNumber, plural } from "./format.ts";

const MOST_LINES = 200;

interface EmptyProps {
  readonly title: string;
  /** What to do next. */
  readonly children?: ReactNode;
  readonly action?: ReactNode;
  readonly icon?: TablerIcon;
}

export function Empty({ title, children, action, icon: Icon = IconInbox }: EmptyProps): ReactNode {
  return (
    <Stack align="center" gap={4} py={36} px="md" ta="center">
      <Icon size={26} stroke={1.4} color="var(--mantine-color-dimmed)" aria-hidden />
      <Text fw={600} size="md" mt={4}>
        {title}
      </Text>
      <Text size="sm" c="dimmed" maw={460}>
        {children}
      </Text>
      {action && (
        <Group gap="xs" mt="sm" justify="center">
          {action}
        </Group>
      )}
    </Stack>
  );
}

export function Loading({ height = 200 }: { height?: number }): ReactNode {
  return <Skeleton role="status" aria-label="Loading" aria-busy height={height} radius="md" className="loading" />;
}

interface LoadFailureProps {
  readonly message: string;
  /** An earlier answer is still shown. */
  readonly stale: boolean;
  onRetry(): void;
}

export function LoadFailure({ message, stale, onRetry }: LoadFailureProps): ReactNode {
  // In an outage the top bar says so once for the whole page, which is read again when it ends.
  if (useConnectionLost() && stale) return null;
  return (
    <Alert
      color={stale ? "yellow" : "red"}
      mb="xs"
      icon={<IconAlertCircle size={18} />}
      title={stale ? "This may be out of date" : "This could not be loaded"}
    >
      <Group justify="space-between" gap="xs">
        {message}
        <Button variant="default" size="xs" onClick={onRetry}>
          Try again
        </Button>
      </Group>
    </Alert>
  );
}

interface LoadedProps<Data> {
  readonly query: Live<Data>;
  /** Of the placeholder. */
  readonly height?: number;
  children(data: Data): ReactNode;
}

/** A query's data, or why there is none yet. Data outlives a failed refresh, and so does any form inside. */
export function Loaded<Data>({ query, height, children }: LoadedProps<Data>): ReactNode {
  return (
    <>
      {query.error && <LoadFailure message={query.error} stale={query.data !== undefined} onRetry={query.refetch} />}
      {query.data === undefined ? !query.error && <Loading height={height} /> : children(query.data)}
    </>
  );
}

interface LinesProps {
  readonly lines: readonly ReactNode[];
  /** Counts those that were left out too. */
  readonly total?: number;
  /** Without bullets. */
  readonly plain?: boolean;
}

/** The first of some sentences. */
export function Lines({ lines, total = lines.length, plain }: LinesProps): ReactNode {
  const shown = lines.slice(0, MOST_LINES);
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

function describeProblem({ file, row, column, field, message }: ProblemFragment): ReactNode {
  const inFile = [file, row && `row ${row}`, column && `column ${column}`, (file || row) && field];
  const place = inFile.filter(Boolean).join(", ");
  return (
    <>
      {place && <strong>{place}: </strong>}
      {message}
    </>
  );
}

function ProblemList({ problems }: { problems: readonly ProblemFragment[] }): ReactNode {
  return <Lines lines={problems.slice(0, MOST_LINES).map(describeProblem)} total={problems.length} />;
}

export function Warnings({ warnings }: { warnings: readonly ProblemFragment[] | undefined }): ReactNode {
  if (!warnings?.length) return null;
  return (
    <Alert color="yellow" icon={<IconAlertTriangle size={18} />} title={plural(warnings.length, "warning")}>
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
          {repeats ? `Nothing was saved. Mend ${plural(problems.length, "problem")}, then try again.` : message}
        </Text>
        {listed && <ProblemList problems={problems} />}
        {evidence.length > 0 && <Lines lines={evidence} total={changeCount} />}
      </Stack>
    </Alert>
  );
}
