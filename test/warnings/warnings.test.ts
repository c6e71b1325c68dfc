import { createPeriod, FIXED, must, publishCapacity, Season, useParties, WEEK } from "#test/support/index.ts";

const parties = useParties();

const WARNING = "kind message request { id } otherPeriod { id }";

async function warningsIn(season: Season, viewer = parties.coordinator, kind?: string) {
  const { warnings } = await season.read(`warnings { totalCount nodes { ${WARNING} } }`, viewer);
  expect(warnings.totalCount).toBe(warnings.nodes.length);
  return warnings.nodes.filter((warning) => !kind || warning.kind === kind);
}

async function close({ id }: Season, coordinator = parties.coordinator) {
  const { revision } = await new Season({ ...parties, coordinator }, id).read("revision");
  await must(coordinator, "updatePeriod", { input: { id, expectedRevision: revision, closed: true } });
}

test("open periods that share an airport and dates warn their coordinator, until one is closed", async () => {
  const open = async (name: string, firstDate: string, lastDate: string, airports = ["CAN"]) =>
    new Season(parties, await createPeriod(parties.coordinator, { name, firstDate, lastDate, airports }));
  const may = await open("May", "2028-05-01", "2028-05-31", ["CAN", "SZX"]);
  await open("June", "2028-06-01", "2028-06-30");
  const elsewhere = await open("Elsewhere", "2028-06-01", "2028-06-30", ["SZX"]);
  expect([await warningsIn(may), await warningsIn(elsewhere)]).toEqual([[], []]);

  const spring = await open("Spring", "2028-04-01", "2028-05-01");
  expect(await warningsIn(may)).toMatchObject([
    {
      kind: "OVERLAPPING_PERIOD",
      message: expect.stringContaining('"Spring" also covers CAN from 2028-05-01 to 2028-05-01'),
      otherPeriod: { id: spring.id },
    },
  ]);
  expect([(await warningsIn(spring)).length, await warningsIn(may, parties.cz)]).toEqual([1, []]);
  await close(spring);
  expect([await warningsIn(may), await warningsIn(spring)]).toEqual([[], []]);
});

test("a request that no time could serve is accepted, and warns its airline and the coordinator until it is mended", async () => {
  const season = await Season.open(parties);
  const limits = [{ airport: "CAN", kind: "TOTAL", windowMinutes: 5, from: "01:00", to: "05:55", limit: 0 }];
  const { revision } = await must(
    parties.coordinator,
    "saveCapacityDraft",
    { input: { periodId: season.id, limits } },
    "revision",
  );
  await must(parties.coordinator, "publishCapacity", { periodId: season.id, expectedRevision: revision });
  const night = await season.depart("CZ1", "03:00", FIXED);
  await season.depart("CZ2", "03:00");
  const expected = [{ message: expect.stringContaining("CZ1 departure at CAN"), request: { id: night } }];
  const seenBy = (viewer) => warningsIn(season, viewer, "UNSERVABLE_REQUEST");
  expect([await seenBy(parties.coordinator), await seenBy(parties.cz), await seenBy(parties.mu)]).toMatchObject([
    expected,
    expected,
    [],
  ]);
  expect((await season.request(night, `warnings { ${WARNING} }`)).warnings).toMatchObject(expected);
  await season.amend(night, { time: "06:00" });
  expect([await seenBy(parties.coordinator), await seenBy(parties.cz)]).toEqual([[], []]);
  await close(season);
});

test("a flight whose slots in two periods do not match its duration warns each side of what it may see", async () => {
  const stranger = await parties.server.people.coordinator(["PEK"], { name: "Northern coordinator" });
  const south = new Season(parties, await createPeriod(parties.coordinator, { name: "South", airports: ["CAN"] }));
  const northern = { name: "North", airports: ["PEK"], utcOffset: "+08:00" };
  const north = new Season({ ...parties, coordinator: stranger }, await createPeriod(stranger, northern));
  await south.declare(1);
  await publishCapacity(stranger, north.id, "PEK", 1);

  // It leaves on Monday at 20:00 UTC and takes three hours, so on the northern clock it arrives on Tuesday at 07:00.
  const fly = async (season: Season, flight: string, departureTime: string, arrivalTime: string, days: string) => {
    const form = { airline: "CZ", flight, origin: "CAN", destination: "PEK", departureTime, arrivalTime };
    return (await season.submit("CZ", { flights: [{ ...form, dates: { ...WEEK, days } }] }))[0];
  };
  const departure = await fly(south, "1", "20:00", "23:00", "1");
  const arrival = await fly(north, "1", "04:00", "07:00", "2");
  // Another weekday's series of that flight, with other times, is no end of Monday's.
  await fly(north, "1", "05:00", "08:00", "1");
  const southern = await south.allocate();
  await north.allocate();
  expect([await warningsIn(south), await warningsIn(north, stranger)]).toEqual([[], []]);

  await south.publish(await south.editSlot(southern, departure, { time: "20:30" }));
  expect(await warningsIn(south, parties.cz)).toEqual([
    {
      kind: "FLIGHT_DURATION",
      message:
        'The slot of the CZ1 departure at CAN and its slot at PEK in "North" are 150 minutes apart, but the flight takes 180 minutes.',
      request: { id: departure },
      otherPeriod: { id: north.id },
    },
  ]);
  expect(await warningsIn(north, parties.cz)).toMatchObject([
    { message: expect.stringContaining("150 minutes apart") },
  ]);
  const guarded = { message: expect.not.stringMatching(/minutes|North|South/), otherPeriod: null };
  expect(await warningsIn(south)).toMatchObject([{ ...guarded, request: { id: departure } }]);
  expect(await warningsIn(north, stranger)).toMatchObject([{ ...guarded, request: { id: arrival } }]);
  expect((await south.request(departure, `warnings { ${WARNING} }`)).warnings).toMatchObject([guarded]);

  const operator = await parties.server.people.airport(["CAN"]);
  const { requests } = await south.read("requests { nodes { warnings { kind } } }", operator);
  expect([await warningsIn(south, parties.mu), await warningsIn(south, operator), requests.nodes]).toEqual([
    [],
    [],
    [{ warnings: [] }],
  ]);
});
