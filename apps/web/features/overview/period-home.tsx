"use client";
import type { ReactNode } from "react";
import { HomePage } from "#apps/web/features/home/home-page.tsx";
import { usePeriod } from "#apps/web/shell/index.ts";
import { OverviewPage } from "./overview-page.tsx";

/** A period's first page, which depends on the viewer's side. */
export function PeriodHome(): ReactNode {
  return usePeriod().role === "coordinator" ? <OverviewPage /> : <HomePage />;
}
