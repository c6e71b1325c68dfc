import { ActionIcon, Button, Menu, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import {
  IconChartHistogram,
  IconDots,
  IconDownload,
  IconGitCompare,
  IconPlayerPlay,
  IconRestore,
} from "@tabler/icons-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { ExportDialog } from "#apps/web/features/exports/export-dialog.tsx";
import { PublishDialog } from "#apps/web/features/publication/publish-dialog.tsx";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { ConfirmDialog, LinkButton } from "#apps/web/ui/index.ts";
import type { Version } from "./version.ts";

const RESTORE = graphql(`
  mutation VersionRestore($id: ID!, $note: String, $idempotencyKey: String) {
    restoreVersion(id: $id, note: $note, idempotencyKey: $idempotencyKey) {
      ...VersionOutcome
    }
  }
`);

export function VersionActions({ version }: { version: Version }): ReactNode {
  const period = usePeriod();
  const [dialog, setDialog] = useState<"export" | "publish" | "restore" | null>(null);
  const close = (): void => setDialog(null);
  const against = version.inForce
    ? version.parent?.number
    : (period.publishedVersion?.number ?? version.parent?.number);
  return (
    <>
      <LinkButton
        href={period.path(`compare?to=${version.number}${against ? `&from=${against}` : ""}`)}
        variant="default"
        leftSection={<IconGitCompare size={15} />}
      >
        Compare
      </LinkButton>
      <Button variant="default" leftSection={<IconDownload size={15} />} onClick={() => setDialog("export")}>
        Export
      </Button>
      <Menu>
        <Menu.Target>
          <ActionIcon variant="default" size={32} aria-label="More actions">
            <IconDots size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item
            component={Link}
            prefetch={false}
            href={period.path(`demand?version=${version.number}&basis=allocated`)}
            leftSection={<IconChartHistogram size={15} />}
          >
            See its load against capacity
          </Menu.Item>
          {version.viewerCanEdit && (
            <>
              <Menu.Item
                component={Link}
                prefetch={false}
                href={period.path(`solve?base=${version.id}`)}
                leftSection={<IconPlayerPlay size={15} />}
              >
                Solve from this version
              </Menu.Item>
              <Menu.Item leftSection={<IconRestore size={15} />} onClick={() => setDialog("restore")}>
                Restore as a new version
              </Menu.Item>
            </>
          )}
        </Menu.Dropdown>
      </Menu>
      {version.viewerCanPublish && <Button onClick={() => setDialog("publish")}>Publish</Button>}
      {dialog === "export" && <ExportDialog versionNumber={version.number} onClose={close} />}
      {dialog === "publish" && <PublishDialog version={version} onClose={close} />}
      {dialog === "restore" && <RestoreDialog version={version} onClose={close} />}
    </>
  );
}

function RestoreDialog({ version, onClose }: { version: Version; onClose(): void }): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const form = useForm({ initialValues: { note: "" } });
  const restore = useAction(RESTORE, { form, success: ({ number }) => `Restored as version ${number}.` });
  async function confirm(): Promise<void> {
    const made = await restore.run({ id: version.id, note: form.values.note.trim() || undefined });
    if (made) router.push(period.path(`versions/${made.number}`));
  }
  return (
    <ConfirmDialog
      title={`Restore version ${version.number}`}
      confirm="Restore"
      action={restore}
      onConfirm={confirm}
      onClose={onClose}
    >
      <Text>
        This makes a new private version with its slots. Requests that have changed since keep their slots in force,
        where those fit.
      </Text>
      <TextInput label="Note" placeholder="Why" data-autofocus {...form.getInputProps("note")} />
    </ConfirmDialog>
  );
}
