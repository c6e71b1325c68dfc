import { Button, Menu, NativeSelect, SimpleGrid, Stack, Text } from "@mantine/core";
import { Dropzone } from "@mantine/dropzone";
import { notifications } from "@mantine/notifications";
import { IconDownload, IconFileUpload } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { toFileInput, useDownload, useFetch } from "#apps/web/client/index.ts";
import type { FileInput, ReadOptionsInput, TableFormat, TemplateKind } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";

/** In base64 this still fits into one request. */
const MAX_UPLOAD_MB = 64;

interface FileDropProps {
  readonly label: string;
  /** Which files it takes. */
  readonly hint: string;
  /** Those chosen so far. */
  readonly files?: readonly FileInput[];
  readonly multiple?: boolean;
  readonly loading?: boolean;
  onFiles(files: FileInput[]): void;
}

export function FileDrop({ label, hint, files = [], multiple = false, loading, onFiles }: FileDropProps): ReactNode {
  const [reading, setReading] = useState(false);
  const refuse = (message: string): void => void notifications.show({ color: "red", message });
  function read(dropped: File[]): void {
    if (dropped.reduce((bytes, file) => bytes + file.size, 0) > MAX_UPLOAD_MB * 2 ** 20) {
      return refuse(`An upload holds at most ${MAX_UPLOAD_MB} MB. Split it, and send the parts one by one.`);
    }
    setReading(true);
    Promise.all(dropped.map(toFileInput))
      .then(onFiles, () => refuse("The file could not be read. Choose it again."))
      .finally(() => setReading(false));
  }
  return (
    <Dropzone
      onDrop={read}
      onReject={() => refuse("Drop one file at a time.")}
      multiple={multiple}
      loading={loading || reading}
      inputProps={{ "aria-label": label }}
    >
      <Stack align="center" gap={2} py="md" ta="center">
        <IconFileUpload size={26} stroke={1.4} color="var(--mantine-color-dimmed)" aria-hidden />
        <Text fw={500} mt={4} style={{ overflowWrap: "anywhere" }}>
          {files.length > 0 ? files.map(({ name }) => name).join(", ") : label}
        </Text>
        <Text size="xs" c="dimmed">
          {files.length > 0 ? "Drop or click to choose again" : hint}
        </Text>
      </Stack>
    </Dropzone>
  );
}

const READ_OPTIONS = {
  dateOrder: { label: "Dates such as 03/04", choices: { DAY_FIRST: "Day first", MONTH_FIRST: "Month first" } },
  encoding: {
    label: "Text encoding",
    choices: { "utf-8": "UTF-8", "windows-1252": "Western", gb18030: "Chinese (GB)", big5: "Chinese (Big5)" },
  },
  clock: { label: "Clock of its times", choices: { PERIOD: "The period's", UTC: "UTC", LOCAL: "Each airport's own" } },
};

interface ReadOptionsProps {
  readonly value: ReadOptionsInput;
  readonly withClock?: boolean;
  onChange(value: ReadOptionsInput): void;
}

/** Settles what a file leaves ambiguous. */
export function ReadOptionsFields({ value, withClock, onChange }: ReadOptionsProps): ReactNode {
  const names = (["dateOrder", "encoding", "clock"] as const).filter((name) => withClock || name !== "clock");
  return (
    <SimpleGrid cols={{ base: 1, xs: names.length }} spacing="sm">
      {names.map((name) => (
        <NativeSelect
          key={name}
          label={READ_OPTIONS[name].label}
          data={Object.entries({ "": "As the file shows", ...READ_OPTIONS[name].choices }).map(([choice, label]) => ({
            value: choice,
            label,
          }))}
          value={value[name] ?? ""}
          onChange={({ currentTarget }) => onChange({ ...value, [name]: currentTarget.value || undefined })}
        />
      ))}
    </SimpleGrid>
  );
}

const TEMPLATE = graphql(`
  query TableTemplate($kind: TemplateKind!, $format: TableFormat!) {
    template(kind: $kind, format: $format) {
      ...Downloaded
    }
  }
`);

export function TemplateButton({ kind, label = "Template" }: { kind: TemplateKind; label?: string }): ReactNode {
  const fetch = useFetch();
  const download = useDownload();
  const save = (format: TableFormat): void =>
    download.start(async () => (await fetch(TEMPLATE, { kind, format })).template);
  return (
    <Menu>
      <Menu.Target>
        <Button variant="subtle" leftSection={<IconDownload size={15} />} loading={download.pending}>
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => save("XLSX")}>Excel (xlsx)</Menu.Item>
        <Menu.Item onClick={() => save("CSV")}>CSV</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
