import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { createInterface } from "node:readline";
import { FOLDER, IMAP_USER, imapUrl, type StoredMail, type TestMailbox } from "./mailbox.ts";

/** A mail that starts with this is listed, and then refused. */
export const WITHHELD = "X-Damaged: yes\r\n";

function fetched({ source, isSeen, receivedAt }: StoredMail, uid: number, items: string): string {
  const [, day, month, year, time] = receivedAt!.toUTCString().split(" ");
  const facts = `UID ${uid} FLAGS (${isSeen ? "\\Seen" : ""}) INTERNALDATE "${day}-${month}-${year} ${time} +0000"`;
  const [wanted, length] = /BODY\.PEEK\[\](?:<0\.(\d+)>)?/.exec(items) ?? [];
  const bytes = Buffer.from(source).subarray(0, length ? Number(length) : undefined);
  const body = wanted ? ` BODY[]${length ? "<0>" : ""} {${bytes.length}}\r\n${bytes.toString("latin1")}` : "";
  return `* ${uid} FETCH (${facts}${body})`;
}

/** As much of IMAP4rev1 (RFC 3501) as it takes to read a folder. Whatever would change one is refused. */
export async function startImapServer(): Promise<TestMailbox> {
  let [mails, uidValidity]: [StoredMail[], number] = [[], 1];
  const sockets = new Set<Socket>();

  /** The untagged lines of an answer, or null for a refusal. */
  function answer(command: string, session: { isSignedIn: boolean }): string[] | null {
    const [verb, ...rest] = command.replaceAll('"', "").split(" ");
    if (verb === "CAPABILITY") return ["* CAPABILITY IMAP4rev1"];
    if (verb === "LOGOUT") return ["* BYE"];
    if (verb === "LOGIN") session.isSignedIn = rest.join() === `${IMAP_USER.user},${IMAP_USER.pass}`;
    if (!session.isSignedIn) return null;
    if (verb === "LOGIN" || verb === "NOOP") return [];
    if (verb === "LIST" || verb === "LSUB") return [`* ${verb} () "/" "${rest[1] && FOLDER}"`];
    if (verb === "EXAMINE" && rest[0] === FOLDER)
      return [
        `* ${mails.length} EXISTS`,
        `* OK [UIDVALIDITY ${uidValidity}] .`,
        `* OK [UIDNEXT ${mails.length + 1}] .`,
      ];
    if (verb !== "UID" || rest[0] !== "FETCH") return null;
    const ends = rest[1].split(":").map((end) => (end === "*" ? mails.length : Number(end)));
    const isAsked = (uid: number) => Math.min(...ends) <= uid && uid <= Math.max(...ends);
    if (command.includes("BODY") && mails[ends[0] - 1].source.startsWith(WITHHELD)) return null;
    return mails.flatMap((mail, index) => (isAsked(index + 1) ? fetched(mail, index + 1, command) : []));
  }

  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    const session = { isSignedIn: false };
    socket.on("error", () => {}).write("* OK Ready\r\n");
    createInterface({ input: socket, crlfDelay: Infinity })
      .on("error", () => {})
      .on("line", (line) => {
        const [tag] = line.split(" ");
        const lines = answer(line.slice(tag.length + 1), session);
        socket.write([...(lines ?? []), `${tag} ${lines ? "OK Done" : "NO Refused"}\r\n`].join("\r\n"), "latin1");
      });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const add = async (mail: StoredMail) => void mails.push({ receivedAt: new Date(), ...mail });
  return {
    url: imapUrl((server.address() as AddressInfo).port),
    add,
    async rebuild(kept) {
      [mails, uidValidity] = [[], uidValidity + 1];
      for (const mail of kept) await add(mail);
    },
    async stop() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), "close");
    },
  };
}
