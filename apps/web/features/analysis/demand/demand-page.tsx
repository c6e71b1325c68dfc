"use client";
import type { ReactNode } from "react";
import { CapacityBreach } from "#apps/web/features/capacity/breach.tsx";
import { Page } from "#apps/web/ui/index.ts";
import { Loads } from "./loads.tsx";

export function DemandPage(): ReactNode {
  return (
    <Page title="Demand against capacity">
      <CapacityBreach />
      <Loads />
    </Page>
  );
}
