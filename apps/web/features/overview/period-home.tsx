"use client";
import type { ReactNode } from "react";
import { OverviewPage } from "./overview-page.tsx";

/** A period's first page, which depends on the viewer's side. */
export function PeriodHome(): ReactNode {
  return <OverviewPage />;
}
