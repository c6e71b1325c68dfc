import { Stack, Text } from "@mantine/core";
import { Dropzone } from "@mantine/dropzone";
import { notifications } from "@mantine/notifications";
import { IconFileUpload } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { toFileInput } from "#apps/web/client/index.ts";
import type { FileInput } from "#apps/web/generated/graphql.ts";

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
      <Stack align="center" gap={2} py={files.length > 0 ? 0 : "md"} ta="center">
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
