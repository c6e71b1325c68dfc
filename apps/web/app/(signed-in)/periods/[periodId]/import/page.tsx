import type { ReactNode } from "react";
import { ImportPage } from "#apps/web/features/imports/import-page.tsx";
import { ScrImport } from "#apps/web/features/messages/scr-import.tsx";

export const metadata = { title: "Import" };

export default function ImportRoute(): ReactNode {
  return <ImportPage scrTab={<ScrImport />} />;
}
