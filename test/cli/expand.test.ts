import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { scr, ssim } from "#libs/formats/testing/files.ts";
import { scratchFolder } from "#test/support/files.ts";
import { runCli } from "#test/support/processes.ts";

async function expand(content: string, ...flags: string[]) {
  const path = join(await scratchFolder(), "input.txt");
  await writeFile(path, content);
  return runCli(["expand", path, ...flags], { TZ: "America/Los_Angeles" });
}

test("prints movements in UTC on any computer, and warnings apart", async () => {
  const leg = "3AZZ 01050101J25OCT2700XXX001       PVG06000600+0800  HKG08450845+0800  320";
  expect(await expand(ssim("L", leg), "--season", "S27")).toMatchObject({
    code: 0,
    stdout:
      "airline,flight,airport,kind,date,time\nZZ,105A,PVG,departure,2027-10-24,22:00\nZZ,105A,HKG,arrival,2027-10-25,00:45\n",
    stderr: expect.stringMatching(/^warning: input.txt, line 3, column 22, period to: .*open-ended.*\(--season\)$/m),
  });
});

test("prints nothing of a faulty file but its faults", async () => {
  expect(
    await expand(scr("NZZ101 05APR 180320 LIS0900 J", "NZZ101 18OCT08NOV 1000000 180320 LIS0900 J")),
  ).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^error: input.txt, line 7, column 8, dates: .*30OCT/),
  });
});

test("takes a mapping of columns, and reads local times by rules whose release it names", async () => {
  const sheet = "Nr,Ab,Zu,Weg,Tag\nZZ101,CMN,LIS,10:00,2027-06-07";
  const mapping = "Nr=flight,Ab=origin,@3=destination,Weg=departure_time,Tag=date";
  const { stdout } = await expand(sheet, "--columns", mapping, "--clock", "local");
  expect(stdout).toContain("ZZ,101,CMN,departure,2027-06-07,10:00");
  expect(await runCli(["--zone-rules"])).toMatchObject({ code: 0, stdout: expect.stringMatching(/^20\d\d[a-z]\n$/) });
});
