import { ActionIcon, Button, Menu, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconChartHistogram, IconDots, IconGitCompare, IconPlayerPlay, IconRestore } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { ExportButton } from "#apps/web/features/exports/export-button.tsx";
import { PublishDialog } from "#apps/web/features/publication/publish-dialog.tsx";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { ConfirmDialog, LinkButton, MenuLink } from "#apps/web/ui/index.ts";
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
  const [dialog, setDialog] = useState<"publish" | "restore" | null>(null);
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
      <ExportButton label="Export" versionNumber={version.number} />
      <Menu>
        <Menu.Target>
          <ActionIcon variant="default" size={32} aria-label="More actions">
            <IconDots size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <MenuLink href={period.path(`demand?version=${version.number}&basis=allocated`)} icon={IconChartHistogram}>
            See its load against capacity
          </MenuLink>
          {version.viewerCanEdit && (
            <>
              <MenuLink href={period.path(`solve?base=${version.id}`)} icon={IconPlayerPlay}>
                Solve from this version
              </MenuLink>
              <Menu.Item leftSection={<IconRestore size={15} />} onClick={() => setDialog("restore")}>
                Restore as a new version
              </Menu.Item>
            </>
          )}
        </Menu.Dropdown>
      </Menu>
      {version.viewerCanPublish && <Button onClick={() => setDialog("publish")}>Publish</Button>}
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
