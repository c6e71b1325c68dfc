import type { BrowserUser } from "#test/support/browser/user.ts";
import { PASSWORD, useWebApp } from "#test/support/browser/web-app.ts";
import { createWeek } from "#test/support/browser/week.ts";

const app = useWebApp(["--no-worker"]);
const FIELDS = {
  Lfd: "flight",
  Abgang: "origin",
  Zielort: "destination",
  Weg: "departure_time",
  Da: "arrival_time",
  Wann: "date",
};

async function drop(user: BrowserUser, ...rows: string[]) {
  const buffer = Buffer.from([[...Object.keys(FIELDS), "priority_class", "Notiz"].join(";"), ...rows].join("\n"));
  await user.page.locator("input[type=file]").first().setInputFiles({ name: "plan.csv", mimeType: "text/csv", buffer });
}

test("an unknown layout is mapped, rounded and imported, and its mapping is remembered", async () => {
  const allocator = await app.people.coordinator(["LIS"]);
  const week = await createWeek(allocator, ["LIS"]);
  const airline = await app.signedIn(await app.people.airline(["ZZ"], { password: PASSWORD }));
  await airline.open(`${week.path}/import`);
  await drop(airline, "ZZ101;LPPT;MAD;08:47;10:02;2031-04-07;historic;neu", "ZZ102;MAD;LIS;11:00;12:15;2031-04-07;;");
  await airline.sees("so nothing is imported");
  await airline.sees("Not recognised");
  await airline.audit();

  for (const [heading, field] of Object.entries(FIELDS))
    await airline.field(`What ${heading} holds`).selectOption(field);
  await airline.button("Round to the nearest 5 minutes").click();
  await airline.sees("08:45", airline.row("ZZ101").last());
  await airline.sees("Historic", airline.row("08:45"));
  await airline.audit();
  await airline.button("Confirm and submit").click();
  await airline.page.waitForURL(`${week.path}/requests`);
  const stored = await app.prisma.request.findMany({ orderBy: { flight: "asc" } });
  expect(stored).toMatchObject([
    { flight: "101", airport: "LIS", kind: "departure", timeMinutes: 8 * 60 + 45 },
    { flight: "102", airport: "LIS", kind: "arrival", timeMinutes: 12 * 60 + 15 },
  ]);

  await airline.navigate(`${week.path}/import`);
  await drop(airline, "ZZ103;LIS;ORY;14:00;16:30;2031-04-08;;");
  await airline.sees("the columns that your organisation chose");
  expect(await airline.field("What Weg holds").inputValue()).toBe("departure_time");
  await airline.button("Confirm and submit").waitFor();
}, 300_000);
