import { AIRPORTS_BY_ZONE } from "#libs/formats/zones/airports-by-zone.ts";
import { checkDirectory } from "./check.ts";

test("the table of airports is what `npm run generate:zones` writes", async () => {
  expect(AIRPORTS_BY_ZONE).toEqual((await checkDirectory()).byZone);
}, 120_000);
