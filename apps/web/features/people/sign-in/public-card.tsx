import { Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { Brand } from "#apps/web/shell/index.ts";
import "./sign-in.css";

interface PublicCardProps {
  readonly title: string;
  readonly description?: ReactNode;
  readonly children?: ReactNode;
}

/** A page for somebody who may not be signed in. */
export function PublicCard({ title, description, children }: PublicCardProps): ReactNode {
  return (
    <main className="public-page">
      <Brand size={28} />
      <Stack className="panel" gap="md" p="xl">
        <div>
          <Title order={1}>{title}</Title>
          <Text c="dimmed">{description}</Text>
        </div>
        {children}
      </Stack>
      <Text size="xs" c="dimmed">
        The open platform for airport slot coordination
      </Text>
    </main>
  );
}
