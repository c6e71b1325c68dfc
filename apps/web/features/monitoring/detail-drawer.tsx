import { Drawer, Group, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useReturnFocus } from "#apps/web/ui/index.ts";

interface DetailDrawerProps {
  readonly title: string;
  readonly actions: ReactNode;
  readonly children: ReactNode;
  onClose(): void;
}

/** All of a row whose texts its table clips, open while it is rendered. */
export function DetailDrawer({ title, actions, children, onClose }: DetailDrawerProps): ReactNode {
  useReturnFocus();
  return (
    <Drawer opened size={520} title={title} onClose={onClose}>
      <Stack gap="md">
        {children}
        <Group gap="xs">{actions}</Group>
      </Stack>
    </Drawer>
  );
}
