import { authenticationFault } from "./authentication.ts";

const fault = (header: string | undefined, from = "ops@air.example") => authenticationFault(header, from, "MX.test");

test.each([
  "mx.test; dmarc=pass (p=reject dis=none) header.from=air.example",
  'mx.test 1;\r\n\tdkim=pass (2048-bit key; unprotected) header.d=Air.Example header.b="a;b/c="',
  "mx.test; dkim=pass header.i=@air.example header.s=one; spf=fail smtp.mailfrom=x@else.example",
  "mx.test; spf=pass (mx.test: domain of (nested) a@air.example) smtp.mailfrom=prvs=12=a@air.example; dmarc=none",
  '"mx.test"; dkim/1 = pass header.d = "air.example"',
  "mx.test; dkim=fail header.d=air.example; dkim=pass header.d=air.example",
])("%s vouches", (header) => expect(fault(header)).toBeNull());

test.each([
  undefined,
  "",
  "mx.test; none",
  "mx.test.evil.example; dmarc=pass header.from=air.example",
  "(mx.test) other.test; dmarc=pass header.from=air.example",
  "dmarc=pass header.from=air.example",
  "mx.test; dmarc=pass header.from=evil.example",
  "mx.test; dmarc=pass",
  "mx.test; dkim=pass header.d=evil.example header.i=@air.example",
  "mx.test; dkim=pass header.d=ir.example",
  "mx.test; dkim=pass header.d=example",
  "mx.test; dkim=pass header.d=customer.air.example",
  "mx.test; spf=pass smtp.helo=air.example",
  "mx.test; spf=softfail smtp.mailfrom=air.example",
  "mx.test; arc=pass header.d=air.example",
  "mx.test; spf=pass smtp.mailfrom=air.example; dmarc=fail header.from=air.example",
  "mx.test; spf=none (; dmarc=pass header.from=air.example ) smtp.mailfrom=evil.example",
  'mx.test; spf=pass smtp.mailfrom="; dmarc=pass header.from=air.example ;"@evil.example',
  'mx.test; spf=pass smtp.mailfrom="x@air.example "@evil.example',
  "mx.test; spf=pass smtp.mailfrom=air.example (; dmarc=fail",
])("%s does not vouch", (header) => expect(fault(header)).toEqual(expect.any(String)));

test("a domain vouches for those below it", () => {
  expect(fault("mx.test; dkim=pass header.d=air.example", "ops@slots.air.example")).toBeNull();
});

test("with no server named, nothing vouches", () => {
  expect(authenticationFault("; dmarc=pass header.from=air.example", "ops@air.example")).toMatch(/not set/);
});
