import { Group, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";

interface SectionProps {
  readonly title: ReactNode;
  readonly description?: ReactNode;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

function Heading({ title, description, actions, children }: SectionProps): ReactNode {
  return (
    <div className="heading">
      <div>
        <Group gap="xs">
          {title}
          {children}
        </Group>
        {description && (
          <Text component="div" size="sm" c="dimmed" mt={2} maw={820}>
            {description}
          </Text>
        )}
      </div>
      {actions && <Group gap="xs">{actions}</Group>}
    </div>
  );
}

export function Page({
  title,
  badges,
  narrow,
  children,
  ...heading
}: SectionProps & { readonly badges?: ReactNode; readonly narrow?: boolean }): ReactNode {
  return (
    <Stack gap="md" maw={narrow ? 860 : 1680}>
      <Heading title={<Title order={1}>{title}</Title>} {...heading}>
        {badges}
      </Heading>
      {children}
    </Stack>
  );
}

/** A titled box. With `flush`, its content reaches its edges, as a table does. */
export function Panel({
  title,
  flush,
  children,
  ...heading
}: Partial<SectionProps> & { readonly flush?: boolean }): ReactNode {
  return (
    <section className="panel" data-flush={flush || undefined}>
      {title && <Heading title={<Title order={2}>{title}</Title>} {...heading} />}
      <div className="panel-body">{children}</div>
    </section>
  );
}

/** Panels side by side where there is room. `widths` is a grid template such as `2fr 1fr`. */
export function Split({ widths = "1fr 1fr", children }: { widths?: string; children: ReactNode }): ReactNode {
  const template = widths.replace(/[\d.]+fr/g, "minmax(0, $&)");
  return (
    <div className="split" style={{ ["--split" as string]: template }}>
      {children}
    </div>
  );
}

/** Filters in a row, with `end` at its far side. */
export function Toolbar({ children, end }: { children?: ReactNode; end?: ReactNode }): ReactNode {
  return (
    <Group gap="xs" justify="space-between">
      <Group gap="xs">{children}</Group>
      {end && <Group gap="xs">{end}</Group>}
    </Group>
  );
}

/** Holds `Stat`s. */
export function Stats({ children }: { children: ReactNode }): ReactNode {
  return <dl className="stats">{children}</dl>;
}

export function Stat({ label, value, hint }: { label: string; value: ReactNode; hint?: ReactNode }): ReactNode {
  return (
    <div className="stat">
      <dt>{label}</dt>
      <dd className="stat-value">{value}</dd>
      {hint && <dd className="stat-hint">{hint}</dd>}
    </div>
  );
}

/** Labels with their values. Those with no value are left out. */
export function Facts({ facts }: { facts: Readonly<Record<string, ReactNode>> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts)
        .filter(([, value]) => value != null && value !== false && value !== "")
        .map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
