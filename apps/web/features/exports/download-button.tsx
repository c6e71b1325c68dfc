import { Button } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import { ExportDialog } from "./export-dialog.tsx";

/** The slots in force, as a file. */
export function DownloadButton(): ReactNode {
  const { publishedVersion } = usePeriod();
  const [open, setOpen] = useState(false);
  if (!publishedVersion) return null;
  return (
    <>
      <Button variant="default" leftSection={<IconDownload size={15} />} onClick={() => setOpen(true)}>
        Download
      </Button>
      {open && <ExportDialog versionNumber={publishedVersion.number} onClose={() => setOpen(false)} />}
    </>
  );
}
