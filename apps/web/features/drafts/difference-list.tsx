import { Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Lines } from "#apps/web/ui/index.ts";

export interface Difference {
  readonly kind: "added" | "changed" | "removed";
  readonly text: string;
}

const BADGES = {
  added: <Badge color="green">Added</Badge>,
  changed: <Badge color="yellow">Changed</Badge>,
  removed: <Badge color="red">Removed</Badge>,
};

export function DifferenceList({ differences }: { differences: readonly Difference[] }): ReactNode {
  if (differences.length === 0) return <Text c="dimmed">Nothing differs from what is published.</Text>;
  const lines = differences.slice(0, 100).map(({ kind, text }) => (
    <>
      {BADGES[kind]} {text}
    </>
  ));
  return <Lines plain lines={lines} total={differences.length} />;
}
