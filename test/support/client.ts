/* eslint-disable @typescript-eslint/no-explicit-any -- tests read answers of any shape */
import { EventEmitter, on, once } from "node:events";
import WebSocket from "ws";

type Variables = Record<string, unknown>;

export interface Answer {
  status: number;
  data?: any;
  errors?: { message: string; path?: unknown[]; extensions?: any }[];
}

export interface Subscription {
  /** The next event's data. Throws on errors, and once the subscription or its socket has ended. */
  next(): Promise<any>;
  /** The data of every event so far, whether or not `next` has returned it. */
  readonly received: any[];
  /** The socket's close code. */
  readonly closed: Promise<number>;
  close(): Promise<void>;
}

/** Carries GraphQL's `errors`, with the first one's code in its message. */
class GraphqlFailure extends Error {
  constructor(readonly errors: NonNullable<Answer["errors"]>) {
    super(errors.map(({ message, extensions }) => `${extensions?.code}: ${message}`).join("\n"));
  }
}

/** GraphQL over real HTTP and WebSocket, as the bearer of `headers`. */
export class Client {
  constructor(
    readonly url: string,
    readonly headers: Record<string, string> = {},
  ) {}

  /** The same caller on another server. */
  at(url: string): Client {
    return new Client(url, this.headers);
  }

  async request(query: string, variables?: Variables): Promise<Answer> {
    const response = await fetch(`${this.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", ...this.headers },
      body: JSON.stringify({ query, variables }),
    });
    // Parsed here, so that the objects belong to the test's realm and compare equal to its own.
    return { status: response.status, ...JSON.parse(await response.text()) };
  }

  /** The `data` of a query or mutation. Throws on any error. */
  async query(query: string, variables?: Variables): Promise<any> {
    const { status, data, errors } = await this.request(query, variables);
    if (errors || !data) throw new GraphqlFailure(errors ?? [{ message: `HTTP ${status}` }]);
    return data;
  }

  /** Resolves once the server listens, so that nothing done afterwards is missed. It also carries queries. */
  async subscribe(query: string, variables?: Variables): Promise<Subscription> {
    const socket = new WebSocket(`${this.url.replace(/^http/, "ws")}/graphql`, "graphql-transport-ws", {
      headers: this.headers,
    });
    const send = (message: object) => socket.send(JSON.stringify(message));
    const closed = new Promise<number>((resolve) => socket.once("close", resolve));
    const emitter = new EventEmitter();
    const messages = on(emitter, "message");
    const received: any[] = [];
    const started = new Promise((resolve) => {
      void closed.then(resolve);
      socket.on("message", (text) => {
        const message = JSON.parse(String(text));
        if (message.type === "connection_ack") {
          return send({ type: "subscribe", id: "1", payload: { query, variables, extensions: { acknowledge: true } } });
        }
        if (message.type === "next") received.push(message.payload.data);
        if (message.type !== "pong") emitter.emit("message", message);
        resolve(null);
      });
    });
    await once(socket, "open");
    socket.on("error", () => socket.terminate());
    send({ type: "connection_init" });
    void closed.then((code) => emitter.emit("message", { type: `socket closed with ${code}` }));
    await started;
    return {
      received,
      closed,
      async next() {
        const { type, payload } = (await messages.next()).value[0];
        if (type === "error" || payload?.errors) throw new GraphqlFailure(payload.errors ?? payload);
        if (type !== "next") throw new Error(`The subscription has ended: ${type}`);
        return payload.data;
      },
      async close() {
        socket.close();
        await closed;
      },
    };
  }
}

export const postJson = (url: string, body: unknown, headers: Record<string, string> = {}) =>
  fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: typeof body === "string" ? body : JSON.stringify(body),
  });
