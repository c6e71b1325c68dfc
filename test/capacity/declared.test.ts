import { readCaseFiles } from "#libs/formats/index.ts";
import { caseFiles } from "#libs/formats/testing/files.ts";
import {
  createPeriod,
  fieldsAtFault,
  must,
  readPeriod,
  Season,
  send,
  upload,
  useParties,
} from "#test/support/index.ts";

const AT = { airport: "CAN", kind: "TOTAL" };
const RUNWAY = { ...AT, windowMinutes: 60, limit: 10, name: "Runway", everyWeeks: 2 };
const TERMINAL = { ...AT, windowMinutes: 60, limit: 900, counts: "PASSENGERS", terminals: ["2"], enforce: "NEW_ONLY" };
const CURFEW = { ...AT, from: "23:00", until: "06:00", limit: 0, localTime: true };
const QUOTA = { ...AT, name: "Night", from: "22:00", until: "07:00", per: "WEEK", limit: 12.125, counts: "NOISE" };
const DECLARED = { windows: [RUNWAY, TERMINAL], bands: [CURFEW], quotas: [QUOTA] };
const LIMITS = "limits { airport kind windowMinutes stepMinutes firstDate lastDate days from to limit }";
const SHARED = "airport kind limit name counts enforce terminals localTime everyWeeks from";
const WHOLE = `revision ${LIMITS} declared { windows { ${SHARED} windowMinutes } bands { ${SHARED} until } quotas { ${SHARED} until per } }`;

const parties = useParties();

describe("a whole declaration", () => {
  let periodId: string;
  beforeEach(async () => void (periodId = await createPeriod(parties.coordinator)));
  const save = (input: object) =>
    send(parties.coordinator, "saveCapacityDraft", { input: { periodId, ...input } }, WHOLE);

  test("is read by an airline as it was stated", async () => {
    const { revision } = await save({ declared: DECLARED });
    await must(parties.coordinator, "publishCapacity", { periodId, expectedRevision: revision });
    const { period } = await parties.cz.query(`{ period(id: "${periodId}") { capacity { ${WHOLE} } } }`);
    expect(period.capacity.declared).toMatchObject(DECLARED);
  });

  test("shows a limit on named airlines to no other", async () => {
    const quotas = ["CZ", "MU"].map((airline) => ({ ...QUOTA, name: airline, airlines: [airline] }));
    const { revision, declared } = await save({ declared: { quotas } });
    expect(declared.quotas).toHaveLength(2);
    await must(parties.coordinator, "publishCapacity", { periodId, expectedRevision: revision });
    const { capacity } = await readPeriod(parties.mu, periodId, "capacity { declared { quotas { name } } }");
    expect(capacity.declared.quotas).toEqual([{ name: "MU" }]);
  });

  test("loses nothing to a client that reads and writes only its runway limits", async () => {
    const { revision, limits } = await save({ declared: DECLARED });
    expect(new Set(limits.map(({ limit }) => limit))).toEqual(new Set([10, 0]));
    const raised = limits.map((row) => (row.limit === 10 ? { ...row, limit: 12 } : row));
    const second = await save({ expectedRevision: revision, limits: raised });
    expect(second.declared).toMatchObject({ ...DECLARED, windows: [{ ...RUNWAY, limit: 12 }, TERMINAL] });
    const open = await save({ expectedRevision: second.revision, limits: raised.slice(0, 1) });
    expect(open).toMatchObject({ limits: raised.slice(0, 1), declared: { bands: [], quotas: [QUOTA] } });
  });

  test("is refused by list, row and field", async () => {
    const declared = {
      windows: [RUNWAY, { ...TERMINAL, loadFactorPercent: 0.85 }, { ...RUNWAY, counts: "STANDS" }],
      bands: [{ ...CURFEW, until: "05:59" }],
      quotas: [QUOTA, { ...QUOTA, limit: 13 }],
    };
    expect(fieldsAtFault(await save({ declared }))).toEqual(
      ["windows.1.loadFactorPercent", "windows.2.windowMinutes", "bands.0.until", "quotas.1.limit"].map(
        (path) => `declared.${path}`,
      ),
    );
    expect(fieldsAtFault(await save({}))).toEqual(["declared"]);
  });

  test("spells a terminal in one way, or each limit would count only some of its flights", async () => {
    const declared = { windows: [TERMINAL], quotas: [{ ...QUOTA, terminals: ["T2"] }] };
    expect(fieldsAtFault(await save({ declared }))).toEqual(["declared.quotas.0.terminals"]);
  });
});

test("only the coordinator is warned of a filter that matches no request", async () => {
  const season = await Season.open(parties);
  await season.depart("CZ1", "08:00");
  const periodId = season.id;
  const input = { periodId, declared: { windows: [RUNWAY, TERMINAL] } };
  const draft = await must(parties.coordinator, "saveCapacityDraft", { input }, "revision warnings { field }");
  expect(draft.warnings).toEqual([{ field: "declared.windows.1.terminals" }]);
  const unsaved = `query ($declared: DeclaredCapacityInput!) { period(id: "${periodId}") { capacityWarnings(declared: $declared) { field } } }`;
  expect((await parties.coordinator.query(unsaved, input)).period.capacityWarnings).toEqual(draft.warnings);
  await expect(parties.cz.query(unsaved, input)).rejects.toThrow(/coordinator/);
  await must(parties.coordinator, "publishCapacity", { periodId, expectedRevision: draft.revision });
  const { period } = await parties.cz.query(`{ period(id: "${periodId}") { capacity { warnings { field } } } }`);
  expect(period.capacity.warnings).toEqual([]);
});

test("a case keeps every kind of limit through an import and an export", async () => {
  const season = "2027-03-28,2027-10-30,1234567";
  const files = caseFiles({
    "capacities.csv": `airport,kind,window_minutes,step_minutes,first_date,last_date,days,from,to,limit,counts,load_factor,terminal,market,service_type,aircraft_size,airline,enforce,name,buffer_minutes,unlinked_minutes
LIS,arrival,60,15,${season},00:00,23:45,1800,passengers,87.5,1 2,schengen,J C,,TP,new_only,"Hall A (north)",,
MAD,total,5,5,${season},00:00,23:55,4,stands,,,,,D E F,,advisory,,10,45
MAD,total,60,5,${season},00:00,23:55,2.125,noise,,,,,,,,,,`,
    "quotas.csv": `name,airport,kind,first_date,last_date,days,from,to,per,limit,counts
Night,LIS,arrival,${season},23:10,06:05,week,91.5,noise
Night,LIS,departure,${season},22:45,05:40,week,91.5,noise`,
  });
  const input = { name: "Whole", files: files.map(({ name, bytes }) => upload(name, bytes)) };
  const { caseFiles: exported } = await must(
    parties.coordinator,
    "importCase",
    { input },
    "caseFiles { name content }",
  );
  const [before, after] = await Promise.all([
    readCaseFiles(files),
    readCaseFiles(exported.map(({ name, content }) => ({ name, bytes: Buffer.from(content, "base64") }))),
  ]);
  expect(before.problem.capacities.map(({ limit }) => limit)).toEqual([1800, 4, 2.125]);
  expect(before.problem.quotas).toHaveLength(2);
  expect([after.problem.capacities, after.problem.quotas]).toEqual([before.problem.capacities, before.problem.quotas]);
});
