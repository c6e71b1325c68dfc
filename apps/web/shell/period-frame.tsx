"use client";
import type { ReactNode } from "react";
import { RequestDrawer } from "#apps/web/features/requests/detail/request-drawer.tsx";

/** Around every page of a period. */
export function PeriodFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      {children}
      <RequestDrawer />
    </>
  );
}
