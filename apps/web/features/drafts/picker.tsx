import { Badge, Text, UnstyledButton } from "@mantine/core";
import type { ReactNode } from "react";
import "./picker.css";

interface PickerItem {
  readonly value: string;
  readonly name: string;
  readonly detail: string;
  readonly invalid: boolean;
  /** It differs from what is published. */
  readonly changed: boolean;
}

/** The parts of a draft, of which one is edited at a time. */
export function Picker({
  items,
  value,
  onPick,
}: {
  items: readonly PickerItem[];
  value?: string;
  onPick(value: string): void;
}): ReactNode {
  return (
    <div className="picker">
      {items.map((item) => (
        <UnstyledButton
          key={item.value}
          aria-current={item.value === value || undefined}
          onClick={() => onPick(item.value)}
        >
          <Text span fw={500} truncate>
            {item.name}
          </Text>
          {item.invalid ? <Badge color="red">Faulty</Badge> : item.changed && <Badge color="yellow">Changed</Badge>}
          <Text span size="xs" c="dimmed" ml="auto" flex="none">
            {item.detail}
          </Text>
        </UnstyledButton>
      ))}
    </div>
  );
}
