/** One check by a mail server: `dkim=pass header.d=example.org`. */
interface Result {
  readonly method: string;
  readonly outcome: string;
  readonly properties: ReadonlyMap<string, string>;
}

/** The words of each part between semicolons. Comments and quoted text may be a sender's, so they part nothing. */
function partsOf(header: string): string[][] {
  const parts = [[""]];
  let [depth, isQuoted] = [0, false];
  for (const [token] of header.toLowerCase().matchAll(/\\.|./gs)) {
    const words = parts[parts.length - 1];
    if (!isQuoted && token === "(") depth++;
    else if (depth > 0) depth -= Number(token === ")");
    else if (token === '"') isQuoted = !isQuoted;
    else if (isQuoted) words[words.length - 1] += token.replace(/[=\s]/, "_");
    else if (token === ";") parts.push([""]);
    else if (/^\s$/.test(token)) words.push("");
    else words[words.length - 1] += token;
  }
  return depth > 0 || isQuoted ? [[]] : parts.map((words) => words.filter(Boolean));
}

function resultOf(words: readonly string[]): Result {
  const [[method, outcome], ...properties] = words
    .join(" ")
    .replace(/ ?= ?/g, "=")
    .split(" ")
    .map((word): [string, string] => [word.split("=")[0], word.slice(word.indexOf("=") + 1)]);
  return { method: method.split("/")[0], outcome, properties: new Map(properties) };
}

function domainOf(identity: string | undefined): string | undefined {
  return identity?.slice(identity.lastIndexOf("@") + 1);
}

/** Only DMARC knows which other domains are the sender's, so DKIM and SPF must be of its domain or one above it. */
function vouchesFor({ method, outcome, properties }: Result, domain: string): boolean {
  if (outcome !== "pass") return false;
  if (method === "dmarc") return domainOf(properties.get("header.from")) === domain;
  const signer = properties.get("header.d") ?? properties.get("header.i");
  const checked = domainOf(method === "dkim" ? signer : method === "spf" ? properties.get("smtp.mailfrom") : undefined);
  return !!checked?.includes(".") && `.${domain}`.endsWith(`.${checked}`);
}

/**
 * Why the topmost Authentication-Results header (RFC 8601) does not vouch for this From address, or null if it does.
 * Servers add their headers above those that came with the mail, so any lower one may be the sender's own.
 */
export function authenticationFault(header: string | undefined, from: string, authservId?: string): string | null {
  if (!authservId) return "No mail server is trusted to authenticate senders: SLOTWRIGHT_MAIL_AUTHSERV_ID is not set.";
  const [[writer], ...parts] = partsOf(header ?? "");
  if (writer !== authservId.toLowerCase()) return `${authservId} has not checked who sent it.`;
  const domain = domainOf(from) ?? "";
  const results = parts.map(resultOf);
  const failsDmarc = results.some(({ method, outcome }) => method === "dmarc" && outcome === "fail");
  const passes = !failsDmarc && results.some((result) => vouchesFor(result, domain));
  return passes ? null : `${authservId} could not confirm that it comes from ${domain}. It may be forged.`;
}
