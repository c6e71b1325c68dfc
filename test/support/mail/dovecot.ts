import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ImapFlow } from "imapflow";
import { freePort } from "#libs/runtime/index.ts";
import { waitFor } from "../wait.ts";
import { FOLDER, IMAP_USER, imapUrl, type StoredMail, type TestMailbox } from "./mailbox.ts";

/** For Dovecot 2.3, which Debian 12 has. */
const configuration = (folder: string, port: number) => `
base_dir = ${folder}/run
state_dir = ${folder}/state
log_path = /dev/stderr
info_log_path = /dev/null
protocols = imap
listen = 127.0.0.1
ssl = no
auth_failure_delay = 0
mail_location = maildir:~/Maildir
passdb {
  driver = passwd-file
  args = ${folder}/passwords
}
userdb {
  driver = static
  args = uid=nobody gid=nogroup home=${folder}/home
}
service anvil {
  unix_listener anvil-auth-penalty {
    mode = 0
  }
}
service imap-login {
  chroot =
  inet_listener imap {
    port = ${port}
  }
}
`;

/** Debian's dovecot-imapd, in a folder of its own. It needs root. */
export async function startDovecot(): Promise<TestMailbox> {
  const [folder, port] = [mkdtempSync(join(tmpdir(), "dovecot-")), await freePort()];
  mkdirSync(join(folder, "home"));
  chmodSync(folder, 0o755);
  chmodSync(join(folder, "home"), 0o777);
  writeFileSync(join(folder, "passwords"), `${IMAP_USER.user}:{PLAIN}${IMAP_USER.pass}\n`);
  writeFileSync(join(folder, "dovecot.conf"), configuration(folder, port));
  const child = spawn("dovecot", ["-F", "-c", join(folder, "dovecot.conf")], { stdio: "inherit" });
  await once(child, "spawn");
  const exited = once(child, "exit");
  const client = await waitFor(async () => {
    const options = { host: "127.0.0.1", port, secure: false, auth: IMAP_USER, logger: false } as const;
    const attempt = new ImapFlow(options).on("error", () => {});
    await attempt.connect();
    return attempt;
  }, 20_000);
  await client.mailboxCreate(FOLDER);
  const add = async ({ source, isSeen, receivedAt }: StoredMail) =>
    void (await client.append(FOLDER, source, isSeen ? ["\\Seen"] : [], receivedAt));
  return {
    url: imapUrl(port),
    add,
    async rebuild(mails) {
      await client.mailboxDelete(FOLDER);
      await client.mailboxCreate(FOLDER);
      for (const mail of mails) await add(mail);
    },
    async stop() {
      client.close();
      child.kill();
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
