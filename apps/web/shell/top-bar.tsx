import { ActionIcon, Badge, Group, Text, Tooltip, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { IconMoon, IconSun } from "@tabler/icons-react";
import { type ReactNode, useContext } from "react";
import { useConnectionLost } from "#apps/web/client/index.ts";
import { StatusBadge } from "#apps/web/ui/index.ts";
import { ClockSwitch } from "./clock-provider.tsx";
import { PeriodContext } from "./period.ts";

export function TopBar({ burger }: { burger: ReactNode }): ReactNode {
  const period = useContext(PeriodContext);
  const lost = useConnectionLost();
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme("light", { getInitialValueInEffect: false }) === "dark" ? "light" : "dark";
  return (
    <Group h="100%" px={{ base: "sm", sm: "lg" }} gap="xs" wrap="nowrap">
      {burger}
      {period && (
        <>
          <Text fw={500} truncate>
            {period.name}
          </Text>
          <Group gap={6} wrap="nowrap" visibleFrom="sm">
            <StatusBadge status={period.phase} />
            {period.simulated && <Badge color="gray">Simulated data</Badge>}
          </Group>
        </>
      )}
      <Group gap="xs" ml="auto" wrap="nowrap" flex="none">
        <span role="status">{lost && <Badge color="orange">Reconnecting…</Badge>}</span>
        {period && <ClockSwitch />}
        <Tooltip label={`Switch to ${other}`}>
          <ActionIcon
            variant="subtle"
            color="gray"
            aria-label={`Switch to ${other}`}
            onClick={() => setColorScheme(other)}
          >
            {other === "dark" ? <IconMoon size={17} /> : <IconSun size={17} />}
          </ActionIcon>
        </Tooltip>
      </Group>
    </Group>
  );
}
