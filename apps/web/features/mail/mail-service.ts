import { useLiveQuery } from "#apps/web/client/index.ts";
import type { MailServiceQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";

const MAIL_SERVICE = graphql(`
  query MailService {
    mailService {
      address
      readsMailbox
      lastReadAt
    }
  }
`);

/** Null on a server that sends no mail, and undefined until that is known. */
export function useMailService(): MailServiceQuery["mailService"] | undefined {
  return useLiveQuery(MAIL_SERVICE, {}).data?.mailService;
}
