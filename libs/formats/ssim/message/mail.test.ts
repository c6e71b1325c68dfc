import { expandFile } from "../../index.ts";
import { errorsOf, file, movements, scr, warningsOf } from "../../testing/files.ts";

const NEW = scr("NZZ417 12MAY 174738 OSL1415 J");
const OLD = scr("NZZ417 12MAY 174738 OSL1340 J");
const ONLY_NEW = ["ZZ417 LIS arr 2027-05-12 14:15"];
const quoted = (text: string) => text.replace(/^/gm, "> ");
const warnings = async (text: string) => (await warningsOf(text)).map(({ message }) => message).join("\n");

test.each([
  `GI TKS\n\n-----Original Message-----\n${OLD}`,
  `-----Ursprüngliche Nachricht-----\n${OLD}`,
  `Kind regards\n________________\nFrom: Slot desk\nSent: 7 October\n${OLD}`,
  `On 7 Oct 2026, Slot desk wrote:\n${quoted(OLD)}`,
  quoted(OLD),
])("mail quoted below a message is skipped (%#)", async (below) => {
  expect(await movements(`${NEW}\n${below}`)).toEqual(ONLY_NEW);
  expect(await warnings(`${NEW}\n${below}`)).toContain("Quoted mail");
});

test.each([
  [`${quoted(OLD)}\n${NEW}`, "Quoted mail"],
  [`See below\n---------- Forwarded message ---------\nFrom: Planning\n${NEW}`, "comes before"],
  [`SCR S27 LIS\n${NEW}`, "comes before"],
  [quoted(NEW), "without the marks"],
  [quoted(quoted(`${NEW}\n${quoted(OLD)}`)), "Quoted mail"],
  [`${NEW}\nBest regards,\nAna\nTel 555 0100`, "rest is skipped"],
  [`ZCZC\n${NEW}\nNNNN`, "rest is skipped"],
  [`${NEW}\nSI ALL TIMES LOCAL`, "read as UTC"],
  [`${NEW}\nGI TIMINGS IN LT`, "read as UTC"],
])("a message is found in its mail, with a warning (%#)", async (text, warning) => {
  expect(await movements(text)).toEqual(ONLY_NEW);
  expect(await warnings(text)).toContain(warning);
});

test("a note that agrees with the clock, or is not about it, is no warning", async () => {
  expect(await warnings(`${NEW}\nSI ALL TIMES UTC\nSI LOCAL HANDLER IS TOLD`)).toBe("");
});

test.each([
  ["SCR S27 09OCT LIS\nNZZ417 12MAY 174738 OSL1415 J", "its own line"],
  ["SCR S27 09OCT LIS NZZ417 12MAY 174738 OSL1415 J", "its own line"],
  ["SCR\nS27 09OCT LIS\nNZZ417 12MAY 174738 OSL1415 J", "its own line"],
  ["SSM\nUTC\n09OCT00012E001\nNEW\nZZ417\n12MAY27 26MAY27 3\nJ 738 Y174\nOSL1000 LIS1415", "(SSM)"],
  ["ASM\nLT\nCNL\nZZ417/12MAY27", "(ASM)"],
  [scr("NLNQRS 12MAY 009CNJ OSL1415 D"), "by registration"],
  [scr("N D-IQRS 12MAY 009CNJ 1415OSL D"), "by registration"],
  [`${NEW}\nPlease confirm by Friday`, "must start with SI or GI"],
  [`${NEW}\nThanks\nNZZ419 12MAY 174738 OSL1615 J`, "must start with SI or GI"],
  [`${NEW}\nThanks\nNZZ419 12MAY`, "must start with SI or GI"],
])("what cannot be read is named (%#)", async (text, cause) => {
  expect((await errorsOf(expandFile(file("mail.txt", text))))[0].message).toContain(cause);
});

test("a sheet whose title names an SCR is a sheet", async () => {
  expect(await movements("SCR S27 LIS\nflight,from,to,arrival,date\nZZ417,OSL,LIS,14:15,12MAY27")).toEqual(ONLY_NEW);
});
