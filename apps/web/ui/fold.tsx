import { Button, Collapse } from "@mantine/core";
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { type ReactNode, useEffect, useState } from "react";

interface FoldProps {
  readonly label: string;
  /** How many of its fields have a value. */
  readonly setCount: number;
  /** Opens it, so that a refusal does not hide inside. */
  readonly needed: boolean;
  readonly children: ReactNode;
}

/** Fields that most people can do without. */
export function Fold({ label, setCount, needed, children }: FoldProps): ReactNode {
  const [open, setOpen] = useState(setCount > 0);
  useEffect(() => void (needed && setOpen(true)), [needed]);
  const Chevron = open ? IconChevronDown : IconChevronRight;
  return (
    <div>
      <Button
        variant="transparent"
        px={0}
        leftSection={<Chevron size={15} />}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {label}
        {setCount > 0 && ` (${setCount} set)`}
      </Button>
      <Collapse expanded={open} pt={4}>
        {children}
      </Collapse>
    </div>
  );
}
