"use client";
import { Button } from "@mantine/core";
import { IconAlertTriangle, IconMapOff } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Empty, LinkButton } from "#apps/web/ui/index.ts";

export function NotFoundPage(): ReactNode {
  return (
    <main>
      <Empty icon={IconMapOff} title="No such page" action={<LinkButton href="/">Go to the start</LinkButton>}>
        The address may be mistyped, or out of date.
      </Empty>
    </main>
  );
}

export function CrashPage(): ReactNode {
  const reload = <Button onClick={() => window.location.reload()}>Reload the page</Button>;
  return (
    <Empty icon={IconAlertTriangle} title="This page stopped working" action={reload}>
      All that you saved is safe. If it happens again, give your administrator this page’s address.
    </Empty>
  );
}
