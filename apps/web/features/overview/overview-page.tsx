"use client";
import type { ReactNode } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import { CoordinatorOverview } from "./coordinator-overview.tsx";
import { ParticipantOverview } from "./participant-overview.tsx";

/** A period's first page, which depends on the viewer's side. */
export function OverviewPage(): ReactNode {
  return usePeriod().role === "coordinator" ? <CoordinatorOverview /> : <ParticipantOverview />;
}
