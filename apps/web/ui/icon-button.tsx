import { ActionIcon, type ActionIconProps } from "@mantine/core";
import type { TablerIcon } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface IconButtonProps extends ActionIconProps {
  readonly label: string;
  readonly icon: TablerIcon;
  readonly title?: string;
  /** Without a frame, for the end of a row. */
  readonly subtle?: boolean;
  onClick(): void;
}

export function IconButton({ label, icon: Icon, subtle, ...button }: IconButtonProps): ReactNode {
  const look = subtle ? { variant: "subtle", color: "gray" } : { variant: "default", size: 32 };
  return (
    <ActionIcon aria-label={label} {...look} {...button}>
      <Icon size={15} />
    </ActionIcon>
  );
}
