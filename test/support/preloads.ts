import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "./files.ts";

/** The environment that makes a process, and each of its threads, run `script` first. */
export function preloading(script: string): { NODE_OPTIONS: string } {
  const file = join(scratchFolder(), "preload.cjs");
  writeFileSync(file, script);
  return { NODE_OPTIONS: `--require ${JSON.stringify(file)}` };
}

/** Gives a database a host name that processes in `env` resolve to loopback, or fail to, with no name server asked. */
export function behindHostName(databaseUrl: string) {
  const answerFile = join(scratchFolder(), "answer");
  const url = new URL(databaseUrl);
  url.hostname = "database.test";
  const resolver = preloading(`
    const dns = require("node:dns");
    const { lookup } = dns;
    dns.lookup = (hostname, options, done) => {
      if (hostname !== "database.test") return lookup(hostname, options, done);
      const code = require("node:fs").readFileSync(${JSON.stringify(answerFile)}, "utf8");
      if (!code) return lookup("127.0.0.1", options, done);
      const error = new Error("getaddrinfo " + code + " " + hostname);
      setImmediate(done, Object.assign(error, { code, errno: -3008, syscall: "getaddrinfo", hostname }));
    };`);
  const failWith = (code: string) => writeFileSync(answerFile, code);
  failWith("");
  return { env: { ...resolver, DATABASE_URL: url.href }, failWith, mend: () => failWith("") };
}
