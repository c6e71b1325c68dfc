import { Button, CloseButton, Menu, NativeSelect, TextInput } from "@mantine/core";
import { useDebouncedCallback, useHotkeys } from "@mantine/hooks";
import { IconCheck, IconChevronDown, IconSearch } from "@tabler/icons-react";
import { type ReactNode, useRef, useState } from "react";
import { useUrlState } from "./url-state.ts";

type Option = string | { readonly value: string; readonly label: string };

interface FilterProps {
  /** Its name in the address. */
  readonly name: string;
  readonly label: string;
  readonly options: readonly Option[];
}

function labelled(options: readonly Option[]): { value: string; label: string }[] {
  return options.map((option) => (typeof option === "string" ? { value: option, label: option } : option));
}

export function SearchFilter({ label }: { label: string }): ReactNode {
  const url = useUrlState();
  // What is being typed runs ahead of the address; once the field is left, the address leads.
  const [typed, setTyped] = useState<string | null>(null);
  const save = useDebouncedCallback((text: string) => url.set({ search: text.trim() }), 250);
  const value = typed ?? url.get("search") ?? "";
  const input = useRef<HTMLInputElement>(null);
  useHotkeys([["/", () => input.current?.focus()]]);
  return (
    <TextInput
      ref={input}
      aria-label={label}
      aria-keyshortcuts="/"
      placeholder={label}
      w={230}
      leftSection={<IconSearch size={15} />}
      rightSection={value && <CloseButton size="sm" aria-label="Clear" onClick={() => url.set({ search: null })} />}
      value={value}
      onChange={({ currentTarget }) => {
        setTyped(currentTarget.value);
        save(currentTarget.value);
      }}
      onBlur={() => {
        save.flush();
        setTyped(null);
      }}
    />
  );
}

/** Any of several values; read it with `url.list(name)`. */
export function ListFilter({ name, label, options }: FilterProps): ReactNode {
  const url = useUrlState();
  const chosen = url.list(name);
  const items = labelled(options);
  const names = items.filter(({ value }) => chosen.includes(value)).map((item) => item.label);
  const toggle = (value: string): void =>
    url.set({ [name]: chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value] });
  return (
    <Menu closeOnItemClick={false} position="bottom-start">
      <Menu.Target>
        <Button variant={chosen.length ? "light" : "default"} fw={400} rightSection={<IconChevronDown size={14} />}>
          {label}
          {chosen.length > 0 && `: ${names.length === 1 ? names[0] : chosen.length}`}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah={360} miw={170} style={{ overflowY: "auto" }}>
        <Menu.Item onClick={() => url.set({ [name]: null })} leftSection={<CheckMark on={chosen.length === 0} />}>
          All
        </Menu.Item>
        {items.map((item) => (
          <Menu.Item
            key={item.value}
            renderRoot={(props) => (
              <button type="button" {...props} role="menuitemcheckbox" aria-checked={chosen.includes(item.value)} />
            )}
            leftSection={<CheckMark on={chosen.includes(item.value)} />}
            onClick={() => toggle(item.value)}
          >
            {item.label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

function CheckMark({ on }: { on: boolean }): ReactNode {
  return <IconCheck size={14} opacity={on ? 1 : 0} aria-hidden />;
}

/** One of several values. `all` names the choice of none; without it, pass the `value` in force. */
export function ChoiceFilter({
  name,
  label,
  options,
  all,
  value,
  onChange,
}: FilterProps & { readonly all?: string; readonly value?: string; onChange?(): void }): ReactNode {
  const url = useUrlState();
  return (
    <NativeSelect
      aria-label={label}
      maw={260}
      data={[...(all ? [{ value: "", label: all }] : []), ...labelled(options)]}
      value={value ?? url.get(name) ?? ""}
      onChange={({ currentTarget }) => {
        url.set({ [name]: currentTarget.value });
        onChange?.();
      }}
    />
  );
}
