import { Button, CopyButton, Group, Modal, Stack, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";

export function CopyTextButton({ text }: { text: string }): ReactNode {
  return (
    <CopyButton value={text}>
      {({ copied, copy }) => (
        <Button variant="default" onClick={copy}>
          {copied ? "Copied" : "Copy"}
        </Button>
      )}
    </CopyButton>
  );
}

interface SecretDialogProps {
  readonly title: string;
  readonly label: string;
  readonly secret: string;
  /** What to do with it. */
  readonly children: ReactNode;
  onClose(): void;
}

/** A secret that is shown once. It can also be selected, since a page that is not served over TLS has no clipboard. */
export function SecretDialog({ title, label, secret, children, onClose }: SecretDialogProps): ReactNode {
  return (
    <Modal opened title={title} size="lg" closeOnClickOutside={false} onClose={onClose}>
      <Stack gap="sm">
        <Text>{children}</Text>
        <Group gap="xs" align="flex-end" wrap="nowrap">
          <TextInput
            label={label}
            value={secret}
            readOnly
            flex={1}
            data-autofocus
            onFocus={({ currentTarget }) => currentTarget.select()}
          />
          <CopyTextButton text={secret} />
        </Group>
        <Button ml="auto" mt="xs" onClick={onClose}>
          Done
        </Button>
      </Stack>
    </Modal>
  );
}
