import { connect, type Socket } from "node:net";

/** A kept-alive connection that posts one GraphQL call at a time. Node's own client would take a tenth of the cores. */
export class Connection {
  private socket?: Socket;
  private received: Buffer = Buffer.alloc(0);
  private waiting?: { resolve(body: string): void; reject(error: Error): void };

  constructor(
    private readonly url: URL,
    private readonly key: string,
  ) {}

  post(body: string): Promise<string> {
    const head = [
      "POST /graphql HTTP/1.1",
      `host: ${this.url.host}`,
      `authorization: Bearer ${this.key}`,
      "content-type: application/json",
      `content-length: ${Buffer.byteLength(body)}`,
    ];
    (this.socket ??= this.open()).write(`${head.join("\r\n")}\r\n\r\n${body}`);
    return new Promise((resolve, reject) => (this.waiting = { resolve, reject }));
  }

  close(error = new Error("The connection was closed.")): void {
    this.socket?.removeAllListeners("close").destroy();
    this.waiting?.reject(error);
    [this.socket, this.waiting, this.received] = [undefined, undefined, Buffer.alloc(0)];
  }

  private open(): Socket {
    return connect({ host: this.url.hostname, port: Number(this.url.port), noDelay: true })
      .on("data", (chunk: Buffer) => this.read(chunk))
      .on("error", (error) => this.close(error))
      .on("close", () => this.close());
  }

  private read(chunk: Buffer): void {
    const bytes = (this.received = this.received.length > 0 ? Buffer.concat([this.received, chunk]) : chunk);
    const bodyStart = bytes.indexOf("\r\n\r\n") + 4;
    if (bodyStart < 4) return;
    const length = /^content-length: (\d+)/im.exec(bytes.toString("latin1", 0, bodyStart))?.[1];
    if (length === undefined) return this.close(new Error("The answer does not state its length."));
    if (bytes.length < bodyStart + Number(length)) return;
    this.received = bytes.subarray(bytes.length);
    this.waiting?.resolve(bytes.toString("utf8", bodyStart));
  }
}
