import {
  IconAdjustmentsHorizontal,
  IconArrowsExchange,
  IconBell,
  IconBuildingAirport,
  IconBuildingSkyscraper,
  IconCalendar,
  IconChartHistogram,
  IconCloudStorm,
  IconFileUpload,
  IconGauge,
  IconHistory,
  IconInbox,
  IconLayoutDashboard,
  IconListDetails,
  IconMail,
  IconPlane,
  IconPlayerPlay,
  IconProgressCheck,
  IconStack2,
  IconTransfer,
  IconUsers,
  type TablerIcon,
} from "@tabler/icons-react";
import type { Period, Role } from "./period.ts";
import type { Viewer } from "./viewer.tsx";

export interface NavItem {
  readonly label: string;
  readonly href: string;
  readonly icon: TablerIcon;
  /** What waits there. */
  readonly count?: number;
  /** Other addresses that belong to it. */
  readonly covers?: readonly string[];
}

interface WaitingCounts {
  readonly offers: number;
  readonly decisions: number;
  readonly swaps: number;
}

export function periodNavItems(period: Period, waiting: WaitingCounts): NavItem[] {
  const { path, role } = period;
  const only = (roles: Role[], item: NavItem): NavItem[] => (roles.includes(role) ? [item] : []);
  return [
    { label: "Overview", href: path(), icon: IconLayoutDashboard },
    { label: "Requests", href: path("requests"), icon: IconPlane },
    ...(period.viewerCanSubmit ? [{ label: "Import", href: path("import"), icon: IconFileUpload }] : []),
    ...only(["airline"], { label: "Offers", href: path("offers"), icon: IconArrowsExchange, count: waiting.offers }),
    { label: "Demand", href: path("demand"), icon: IconChartHistogram },
    { label: "Capacity", href: path("capacity"), icon: IconGauge },
    { label: "Scenarios", href: path("scenarios"), icon: IconCloudStorm },
    ...only(["coordinator"], { label: "Solve", href: path("solve"), icon: IconPlayerPlay, covers: [path("runs")] }),
    { label: "Versions", href: path("versions"), icon: IconStack2, covers: [path("compare")] },
    ...only(["coordinator"], { label: "Offers", href: path("offers"), icon: IconArrowsExchange }),
    ...only(["coordinator"], {
      label: "Decisions",
      href: path("decisions"),
      icon: IconInbox,
      count: waiting.decisions,
    }),
    ...only(["coordinator", "airline"], {
      label: "Swaps",
      href: path("swaps"),
      icon: IconTransfer,
      count: waiting.swaps,
    }),
    { label: "Usage", href: path("usage"), icon: IconProgressCheck },
    ...only(["coordinator", "airline"], { label: "Historics", href: path("historics"), icon: IconHistory }),
    ...only(["coordinator"], { label: "Settings", href: path("settings"), icon: IconAdjustmentsHorizontal }),
  ];
}

/** `waitingMail` is null on a server without mail. */
export function generalNavItems(viewer: Viewer, unread: number, waitingMail: number | null): NavItem[] {
  return [
    { label: "Inbox", href: "/inbox", icon: IconBell, count: unread },
    ...(waitingMail === null ? [] : [{ label: "Mail", href: "/mail", icon: IconMail, count: waitingMail }]),
    { label: "Periods", href: "/periods", icon: IconCalendar },
    { label: "Organisations", href: "/organisations", icon: IconBuildingSkyscraper },
    ...(viewer.viewerCanCreatePeriod ? [{ label: "Airports", href: "/airports", icon: IconBuildingAirport }] : []),
    ...(viewer.viewerCanAdminister ? [{ label: "Users", href: "/users", icon: IconUsers }] : []),
    { label: "Audit log", href: "/audit", icon: IconListDetails },
  ];
}

/** The navigation item that an address belongs to: of those that it starts with, the longest. */
export function navItemAt(pathname: string, items: readonly NavItem[]): NavItem | undefined {
  return items
    .filter(({ href, covers = [] }) => [href, ...covers].some((start) => `${pathname}/`.startsWith(`${start}/`)))
    .sort((one, other) => other.href.length - one.href.length)[0];
}
