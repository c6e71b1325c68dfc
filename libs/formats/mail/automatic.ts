export type Automatic = "bounce" | "reply" | "list" | "generated";

/** Programs that set no header still say what they are in the subject. */
const AUTOMATIC_SUBJECT =
  /^(auto(matic)?[ -]?(reply|response)|auto:|out of (the )?office|automatische antwort|abwesenheit|automatisch antwoord|réponse automatique|respuesta automática|resposta automática|risposta automatica|自动回复)/i;
const DAEMON = /^(mailer-daemon|postmaster)@/;
const LIST_SENDER = /^(owner-.*|.*-(request|bounces))@/;

/** What kind of program sent a mail, by the signs of RFC 3834 and those in common use, or null. */
export function automaticKind(
  header: (name: string) => string | undefined,
  from: string,
  subject: string,
): Automatic | null {
  const word = (name: string): string =>
    /^[\w/-]*/.exec(
      header(name)
        ?.replace(/\([^()]*\)/g, "")
        .trim()
        .toLowerCase() ?? "",
    )![0];
  const has = (...names: string[]): boolean => names.some((name) => header(name) !== undefined);
  const submitted = word("auto-submitted");
  const precedence = word("precedence");
  if (word("content-type") === "multipart/report" || DAEMON.test(from) || has("x-failed-recipients")) return "bounce";
  if (submitted === "auto-replied" || precedence === "auto_reply") return "reply";
  if (has("x-autoreply", "x-autorespond") || AUTOMATIC_SUBJECT.test(subject)) return "reply";
  if (/^<\s*>$/.test(header("return-path") ?? "")) return "bounce";
  if (has("list-id", "list-post", "list-unsubscribe") || LIST_SENDER.test(from)) return "list";
  if (["list", "bulk", "junk"].includes(precedence)) return "list";
  return has("auto-submitted") && submitted !== "no" ? "generated" : null;
}
