import { IconLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Empty, LinkButton } from "#apps/web/ui/index.ts";
import { usePeriod } from "./period.ts";

export function CoordinatorOnly({ children }: { children: ReactNode }): ReactNode {
  const period = usePeriod();
  if (period.role === "coordinator") return children;
  return (
    <Empty
      icon={IconLock}
      title="This page is the coordinator’s"
      action={<LinkButton href={period.path()}>Go to the overview</LinkButton>}
    >
      What {period.coordinator.name} publishes shows under Versions.
    </Empty>
  );
}
