import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";

export function Brand({ size = 22 }: { size?: number }): ReactNode {
  return (
    <Group gap={8} wrap="nowrap">
      <img src="/icon.svg" width={size} height={size} alt="" />
      <Text span fw={650} fz={size * 0.68} lts="-0.01em">
        Slotwright
      </Text>
    </Group>
  );
}
