"use client";
import { AppShell, Burger } from "@mantine/core";
import { IconCalendarOff } from "@tabler/icons-react";
import { useParams, usePathname } from "next/navigation";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { requestRefresh, useLiveQuery, useLiveSubscription } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Empty, LinkButton, Loaded, Loading } from "#apps/web/ui/index.ts";
import { ClockProvider } from "./clock-provider.tsx";
import { useLastPeriodId } from "./last-period.ts";
import { PeriodContext, periodForViewer } from "./period.ts";
import { Sidebar } from "./sidebar.tsx";
import { TopBar } from "./top-bar.tsx";
import { RequireViewer, useViewer } from "./viewer.tsx";

const PERIOD = graphql(`
  query ShellPeriod($id: ID!) {
    period(id: $id) {
      ...PeriodBasics
    }
  }
`);

const PERIOD_CHANGED = graphql(`
  subscription ShellPeriodChanged($id: ID!) {
    periodChanged(periodId: $id) {
      topic
    }
  }
`);

const NOTIFIED = graphql(`
  subscription ShellNotified {
    notificationAdded {
      id
    }
  }
`);

/** Around every page that needs a sign-in. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  return (
    <RequireViewer>
      <Frame>{children}</Frame>
    </RequireViewer>
  );
}

function Frame({ children }: { children: ReactNode }): ReactNode {
  const viewer = useViewer();
  const pathname = usePathname();
  const { periodId } = useParams<{ periodId?: string }>();
  const [menuOpenAt, setMenuOpenAt] = useState<string | null>(null);
  const menuOpen = menuOpenAt === pathname;

  // Outside a period, the navigation keeps the last one at hand.
  const [lastId, setLastId] = useLastPeriodId();
  const id = periodId ?? lastId;
  const query = useLiveQuery(PERIOD, id ? { id } : null);
  const basics = query.data?.period?.id === id ? query.data.period : null;
  const period = useMemo(() => basics && periodForViewer(viewer, basics), [viewer, basics]);
  useEffect(() => void (period && setLastId(period.id)), [period, setLastId]);
  useEffect(() => setMenuOpenAt(null), [pathname]);

  useLiveSubscription(PERIOD_CHANGED, period && { id }, ({ periodChanged }) => requestRefresh(periodChanged.topic));
  useLiveSubscription(NOTIFIED, {}, () => requestRefresh("notification"));

  const burger = (
    <Burger
      size="sm"
      hiddenFrom="sm"
      aria-label="Menu"
      aria-expanded={menuOpen}
      opened={menuOpen}
      onClick={() => setMenuOpenAt(menuOpen ? null : pathname)}
    />
  );
  return (
    <PeriodContext value={periodId ? period : null}>
      <ClockProvider>
        <AppShell
          header={{ height: 48 }}
          navbar={{ width: 224, breakpoint: "sm", collapsed: { mobile: !menuOpen } }}
          padding={{ base: "sm", sm: "lg" }}
          transitionDuration={0}
        >
          <a href="#content" className="skip-link">
            Skip to the content
          </a>
          <AppShell.Navbar aria-label="Main" className="navbar" data-open={menuOpen || undefined}>
            <Sidebar period={period} />
          </AppShell.Navbar>
          <AppShell.Header className="top-bar">
            <TopBar burger={burger} />
          </AppShell.Header>
          <AppShell.Main id="content" tabIndex={-1}>
            {!periodId || period ? (
              children
            ) : (
              <Loaded query={query}>{() => (query.loading ? <Loading /> : <NoPeriod />)}</Loaded>
            )}
          </AppShell.Main>
        </AppShell>
      </ClockProvider>
    </PeriodContext>
  );
}

function NoPeriod(): ReactNode {
  return (
    <Empty
      icon={IconCalendarOff}
      title="No such period"
      action={<LinkButton href="/periods">See your periods</LinkButton>}
    >
      It does not exist, or your organisation takes no part in it.
    </Empty>
  );
}
