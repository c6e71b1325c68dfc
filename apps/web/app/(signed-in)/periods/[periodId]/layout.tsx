import type { ReactNode } from "react";
import { RequestDrawer } from "#apps/web/features/slots/request-drawer.tsx";

export default function PeriodLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      {children}
      <RequestDrawer />
    </>
  );
}
