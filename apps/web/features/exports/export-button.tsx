import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import { DialogButton } from "#apps/web/ui/index.ts";
import { ExportDialog } from "./export-dialog.tsx";

export function ExportButton({ label, versionNumber }: { label: string; versionNumber: number }): ReactNode {
  const dialog = (close: () => void): ReactNode => <ExportDialog versionNumber={versionNumber} onClose={close} />;
  return <DialogButton label={label} leftSection={<IconDownload size={15} />} dialog={dialog} />;
}

/** The slots in force, as a file. */
export function DownloadButton(): ReactNode {
  const { publishedVersion } = usePeriod();
  return publishedVersion && <ExportButton label="Download" versionNumber={publishedVersion.number} />;
}
