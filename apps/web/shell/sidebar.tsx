import { Avatar, Menu, Text, UnstyledButton } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconBraces, IconCheck, IconKey, IconLogout, IconSelector } from "@tabler/icons-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { signOut, useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { formatDateRange, formatNumber } from "#apps/web/ui/format.ts";
import { MenuLink } from "#apps/web/ui/index.ts";
import { Brand } from "./brand.tsx";
import { generalNavItems, type NavItem, navItemAt, periodNavItems } from "./navigation.ts";
import { type Period, periodPath } from "./period.ts";
import { countWith } from "./status-counts.ts";
import { useViewer } from "./viewer.tsx";

// As the offers page counts its rows: a turnaround's two offers are one.
graphql(`
  fragment OpenOfferCount on Period {
    openOffers: offers(filter: { statuses: [OPEN], onePerTurnaround: true }, first: 0) {
      totalCount
    }
  }
`);

const SIDEBAR = graphql(`
  query ShellSidebar($periodId: ID!, $inPeriod: Boolean!) {
    inbox(unread: true, first: 0) {
      totalCount
    }
    mailService {
      address
    }
    mailLog(filter: { statuses: [WAITING] }, first: 0) {
      totalCount
    }
    periods(first: 12) {
      nodes {
        id
        name
      }
    }
    period(id: $periodId) @include(if: $inPeriod) {
      requestCounts {
        status
        count
      }
      ...OpenOfferCount
      swaps(statuses: [PROPOSED, AGREED], first: 100) {
        nodes {
          viewerCanAgree
          viewerCanConfirm
        }
      }
    }
  }
`);

export function Sidebar({ period }: { period: Period | null }): ReactNode {
  const viewer = useViewer();
  const { data } = useLiveQuery(SIDEBAR, { periodId: period?.id ?? "", inPeriod: period !== null });
  const counts = data?.period?.requestCounts ?? [];
  const waiting = {
    offers: data?.period?.openOffers.totalCount ?? 0,
    decisions: countWith(counts, "COUNTERED", "WAITLISTED"),
    swaps: data?.period?.swaps.nodes.filter((swap) => swap.viewerCanAgree || swap.viewerCanConfirm).length ?? 0,
  };
  const inPeriod = period ? periodNavItems(period, waiting) : [];
  const general = generalNavItems(
    viewer,
    data?.inbox.totalCount ?? 0,
    data?.mailService ? data.mailLog.totalCount : null,
  );
  const current = navItemAt(usePathname(), [...inPeriod, ...general]);

  const link = (item: NavItem): ReactNode => (
    <Link
      key={item.href}
      href={item.href}
      prefetch={false}
      className="nav-link"
      aria-current={item === current ? "page" : undefined}
    >
      <item.icon size={16} stroke={1.7} aria-hidden />
      {item.label}
      {Boolean(item.count) && <span className="nav-count">{formatNumber(item.count)}</span>}
    </Link>
  );
  return (
    <>
      <div className="nav-brand">
        <Brand />
      </div>
      <div className="nav-links">
        {period && <PeriodMenu period={period} others={data?.periods.nodes ?? []} />}
        {period && <div>{inPeriod.map(link)}</div>}
        <div>{general.map(link)}</div>
      </div>
      <AccountMenu />
    </>
  );
}

function PeriodMenu({ period, others }: { period: Period; others: { id: string; name: string }[] }): ReactNode {
  return (
    <Menu position="bottom-start" width={280}>
      <Menu.Target>
        <UnstyledButton className="nav-menu" data-boxed title="Switch period">
          <div>
            <Text fw={600} truncate>
              {period.name}
            </Text>
            <Text size="xs" c="dimmed" truncate>
              {formatDateRange(period)}
            </Text>
          </div>
          <IconSelector size={15} aria-hidden />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        {others.map(({ id, name }) => (
          <Menu.Item
            key={id}
            component={Link}
            href={periodPath(id)}
            prefetch={false}
            rightSection={id === period.id && <IconCheck size={14} />}
          >
            {name}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <MenuLink href="/periods">All periods</MenuLink>
      </Menu.Dropdown>
    </Menu>
  );
}

function AccountMenu(): ReactNode {
  const { user, memberships } = useViewer();
  const leave = (): void => void signOut().then((message) => message && notifications.show({ color: "red", message }));
  return (
    <Menu position="top-start" width="target">
      <Menu.Target>
        <UnstyledButton className="nav-menu" m={8} title="Account">
          <Avatar name={user.name} size={28} color="blue" aria-hidden />
          <div>
            <Text fw={500} truncate>
              {user.name}
            </Text>
            <Text size="xs" c="dimmed" truncate>
              {memberships.map(({ organisation }) => organisation.name).join(", ") ||
                (user.isAdministrator ? "Administrator" : user.email)}
            </Text>
          </div>
          <IconSelector size={15} aria-hidden />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <MenuLink href="/account" icon={IconKey}>
          Account and keys
        </MenuLink>
        <Menu.Item component="a" href="/graphiql" target="_blank" leftSection={<IconBraces size={15} />}>
          API explorer
        </Menu.Item>
        <Menu.Item onClick={leave} leftSection={<IconLogout size={15} />}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
