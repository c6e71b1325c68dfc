import { AIRPORTS_BY_ZONE, PLACES_BY_COUNTRY } from "#libs/formats/zones/airports-by-zone.ts";
import { checkDirectory } from "./check.ts";

test("the table of airports is what `npm run generate:zones` writes", async () => {
  const { byZone, byCountry } = await checkDirectory();
  expect([AIRPORTS_BY_ZONE, PLACES_BY_COUNTRY]).toEqual([byZone, byCountry]);
}, 120_000);
