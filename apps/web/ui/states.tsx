import { Alert, Button, Group, Skeleton, Stack, Text } from "@mantine/core";
import { IconAlertCircle, IconInbox, type TablerIcon } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type LiveQuery, useConnectionLost } from "#apps/web/client/index.ts";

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
  readonly query: LiveQuery<Data>;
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
