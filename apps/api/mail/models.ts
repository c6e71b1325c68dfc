export type { Mail as MailModel } from "#libs/db/index.ts";
