import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";

const RETRY_DELAYS_MS = [250, 1000];
const POLL_MS = 250;
const OUTAGE_PATIENCE_MS = 60_000;

/** A bad input, which the API calls an `InputProblem`. */
export interface ServerIssue {
  readonly message: string;
  readonly file: string | null;
  readonly row: number | null;
  readonly field: string | null;
  readonly option: string | null;
}

export interface Refusal {
  readonly code: string;
  readonly message: string;
  readonly problems: readonly ServerIssue[];
}

interface Answer<Data> {
  readonly data?: Data | null;
  readonly errors?: readonly { readonly message: string; readonly extensions?: { readonly code?: string } }[];
}

export const ISSUE_FIELDS = "message file row field option";

/** Selects what `mutate` needs of a refusal. */
export const ON_REFUSAL = `... on Refusal { code message problems { ${ISSUE_FIELDS} } }`;

/** The server, or its database, is away for now, and the same request may succeed later. */
class UnreachableError extends Error {}

export function describeServerIssue({ file, row, field, message, option }: ServerIssue): string {
  const place = [file, row && `row ${row}`, field].filter(Boolean).join(", ");
  const flag = option ? ` (--${option.replace(/[A-Z]/g, "-$&").toLowerCase()})` : "";
  return `${place && `${place}: `}${message}${flag}`;
}

function describeRefusal({ message, problems }: Refusal): string {
  // The message is often only the first issue, with a count of the others.
  const saysMore = problems.length === 0 || !message.includes(problems[0].message);
  return [...(saysMore ? [message] : []), ...problems.map(describeServerIssue)].join("\n");
}

/** Throws a refusal, with all its issues. */
export function successOf<Result extends object>(result: Result | Refusal): Result {
  if ("problems" in result) throw new Error(describeRefusal(result));
  return result;
}

/** A plain GraphQL client, signed in with the key in SLOTWRIGHT_API_KEY. */
export class Client {
  readonly #endpoint: URL;
  readonly #key: string;

  constructor(server: string) {
    this.#endpoint = new URL(server);
    this.#endpoint.pathname = `${this.#endpoint.pathname.replace(/\/+$/, "").replace(/\/graphql$/, "")}/graphql`;
    this.#key = process.env.SLOTWRIGHT_API_KEY?.trim() ?? "";
    if (!/^[!-~]+$/.test(this.#key)) {
      throw new Error("Set SLOTWRIGHT_API_KEY to an API key, and nothing else. `slotwright admin key` prints one.");
    }
  }

  async query<Data>(query: string, variables: object): Promise<Data> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.#send<Data>(JSON.stringify({ query, variables }));
      } catch (error) {
        if (!(error instanceof UnreachableError) || attempt === RETRY_DELAYS_MS.length) throw error;
        await sleep(RETRY_DELAYS_MS[attempt]);
      }
    }
  }

  /** Runs a mutation aliased as `result`, with `$key` as its idempotency key so that a retry acts once. */
  async mutate<Result extends object>(mutation: string, variables: object): Promise<Result> {
    const { result } = await this.query<{ result: Result | Refusal }>(mutation, { ...variables, key: randomUUID() });
    return successOf(result);
  }

  /** A query's answers, again and again. What it follows is in the database, so it outlasts a restart of the server. */
  async *poll<Data>(query: string, variables: object): AsyncGenerator<Data, never> {
    for (let heardAtMs = Date.now(); ; await sleep(POLL_MS)) {
      const answer = await this.query<Data>(query, variables).catch((error) => {
        if (!(error instanceof UnreachableError) || Date.now() - heardAtMs > OUTAGE_PATIENCE_MS) throw error;
      });
      if (!answer) continue;
      heardAtMs = Date.now();
      yield answer;
    }
  }

  async #send<Data>(body: string): Promise<Data> {
    const { origin } = this.#endpoint;
    const unreachable = (error: Error): never => {
      const cause = error.cause as NodeJS.ErrnoException | undefined;
      throw new UnreachableError(`${origin} cannot be reached (${cause?.code ?? cause?.message ?? error.message}).`);
    };
    const headers = { "content-type": "application/json", authorization: `Bearer ${this.#key}` };
    const response = await fetch(this.#endpoint, { method: "POST", headers, body }).catch(unreachable);
    const text = await response.text().catch(unreachable);
    if (response.status === 401) throw new Error(`${origin} does not accept the key in SLOTWRIGHT_API_KEY.`);
    const isJson = /json/.test(response.headers.get("content-type") ?? "");
    const { data, errors = [] }: Answer<Data> = isJson ? JSON.parse(text) : {};
    if (data && errors.length === 0) return data;
    const isAway = response.status >= 502 || errors.some(({ extensions }) => extensions?.code === "UNAVAILABLE");
    const message =
      errors.map((error) => error.message).join("\n") ||
      `${this.#endpoint.href} answered with status ${response.status}, and not as a Slotwright server.`;
    throw isAway ? new UnreachableError(message) : new Error(message);
  }
}
