export interface StoredMail {
  readonly source: string;
  readonly isSeen?: boolean;
  readonly receivedAt?: Date;
}

/** A folder on an IMAP server on loopback. */
export interface TestMailbox {
  readonly url: string;
  add(mail: StoredMail): Promise<void>;
  /** As after a move to another server: only these mails, under new numbers and a new UIDVALIDITY. */
  rebuild(mails: readonly StoredMail[]): Promise<void>;
  stop(): Promise<void>;
}

export const IMAP_USER = { user: "slots", pass: "s3cret/word" };
export const FOLDER = "Slots";

export function imapUrl(port: number): string {
  return `imap://${IMAP_USER.user}:${encodeURIComponent(IMAP_USER.pass)}@127.0.0.1:${port}/${FOLDER}`;
}
