"use client";
import type { ReactNode } from "react";

/** Around every page of a period. */
export function PeriodFrame({ children }: { children: ReactNode }): ReactNode {
  return <>{children}</>;
}
