import { Button, Collapse } from "@mantine/core";
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { type ReactNode, useEffect, useState } from "react";

interface OptionalFieldsProps {
  readonly label: string;
  /** How many of its fields have a value. */
  readonly setCount: number;
  /** Opens it, so that a refusal does not hide inside. */
  readonly hasError: boolean;
  readonly children: ReactNode;
}

/** Fields that most people can do without. */
export function OptionalFields({ label, setCount, hasError, children }: OptionalFieldsProps): ReactNode {
  const [open, setOpen] = useState(setCount > 0);
  useEffect(() => void (hasError && setOpen(true)), [hasError]);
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
