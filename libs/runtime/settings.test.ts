import { readSettings } from "./settings.ts";

test("by default it listens on loopback only, and trusts no proxy", () => {
  expect(readSettings({}, { PORT: "" })).toMatchObject({ host: "127.0.0.1", port: undefined, trustedProxies: 0 });
});

test("a flag wins over the environment", () => {
  expect(readSettings({ port: "0" }, { PORT: "80", SLOTWRIGHT_HOST: "::" })).toMatchObject({ port: 0, host: "::" });
});

test.each([
  ["PORT", "65536"],
  ["PORT", "80.5"],
  ["DATABASE_URL", "mysql://user:secret@localhost/slots"],
  ["SLOTWRIGHT_PUBLIC_URL", "slots.example.org"],
  ["SLOTWRIGHT_PUBLIC_URL", "https://example.org/secret"],
  ["SLOTWRIGHT_METRICS_TOKEN", "secret"],
  ["SLOTWRIGHT_POOL_SIZE", "1"],
  ["SLOTWRIGHT_SMTP_URL", "smtp://slots:100%secret@mail.example.org"],
  ["SLOTWRIGHT_IMAP_URL", "imaps://slots:12/secret@mail.example.org"],
  ["SLOTWRIGHT_MAIL_FROM", "Slots <secret@example.org>"],
])("%s=%s is refused by name, and not repeated", (name, value) => {
  expect(() => readSettings({}, { [name]: value })).toThrow(new RegExp(`^${name} must be (?!.*secret)`));
});

test("a public address is reduced to its origin, and a database may be on a Unix socket", () => {
  const env = {
    SLOTWRIGHT_PUBLIC_URL: "https://Slots.example.org:443/",
    DATABASE_URL: "postgresql://me@/slots?host=/run",
  };
  expect(readSettings({}, env)).toMatchObject({
    publicUrl: "https://slots.example.org",
    databaseUrl: env.DATABASE_URL,
  });
});

test("mail is off by default, and half of its settings are refused", () => {
  expect(readSettings({}, {}).mail).toBeUndefined();
  expect(() => readSettings({}, { SLOTWRIGHT_SMTP_URL: "smtp://localhost" })).toThrow("needs SLOTWRIGHT_MAIL_FROM");
  expect(() => readSettings({}, { SLOTWRIGHT_IMAP_URL: "imap://localhost" })).toThrow("needs SLOTWRIGHT_SMTP_URL");
});
