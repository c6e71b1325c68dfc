import { Anchor, Button, type ButtonProps, Menu } from "@mantine/core";
import type { TablerIcon } from "@tabler/icons-react";
import Link from "next/link";
import type { ReactNode } from "react";

export function TextLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Anchor component={Link} href={href} prefetch={false} inherit>
      {children}
    </Anchor>
  );
}

export function LinkButton(props: ButtonProps & { href: string }): ReactNode {
  return <Button component={Link} prefetch={false} {...props} />;
}

export function MenuLink({
  href,
  icon: Icon,
  children,
}: {
  href: string;
  icon?: TablerIcon;
  children: ReactNode;
}): ReactNode {
  return (
    <Menu.Item component={Link} href={href} prefetch={false} leftSection={Icon && <Icon size={15} />}>
      {children}
    </Menu.Item>
  );
}
