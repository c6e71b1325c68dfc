// Compiled by a language model from general knowledge, and not from a register: no public table that we may ship has
// codes, sizes and seats together. Sizes are ICAO's code letters, by wingspan. Seats are those of a usual cabin.

/** ICAO's designator, its size, and then IATA's codes with their seats. The first seats are also the designator's. */
const TYPES = `
A19N C 31N:140; A20N C 32N:180; A21N C 32Q:220; A306 D AB6:266 ABY:0; A30B D AB4:250; A310 D 310:220 312:220 313:220 31F:0 31Y:0
A318 C 318:120; A319 C 319:144 31B:144; A320 C 320:174 32A:180 32F:0; A321 C 321:200 32B:210 32X:0
A332 E 332:260 33X:0; A333 E 333:295 33Y:0; A338 E 338:250; A339 E 339:290
A342 E 342:250; A343 E 343:280; A345 E 345:280; A346 E 346:320; A359 E 359:315; A35K E 351:350; A388 F 388:500 380:500
BCS1 C 221:120 CS1:120; BCS3 C 223:145 CS3:145
B712 C 717:115; B732 C 732:115; B733 C 733:140 73C:140 73Y:0; B734 C 734:160 73P:0; B735 C 735:120 73E:120; B736 C 736:115
B737 C 73G:140 73W:140; B738 C 738:180 73H:184 7S8:184 73K:0 73U:0; B739 C 739:185 73J:185
B37M C 7M7:150; B38M C 7M8:184; B39M C 7M9:185; B3XM C 7MJ:200
B742 E 742:400 74X:0; B744 E 744:400 74E:270 74Y:0; B748 F 74H:365 748:365 74N:0
B752 D 752:195 75W:195 75F:0; B753 D 753:245 75T:245; B762 D 762:200 76X:0; B763 D 763:240 76W:240 76Y:0 76V:0; B764 D 764:240
B772 E 772:305; B77L E 77L:290 77X:0 77F:0; B773 E 773:380; B77W E 77W:360; B778 F 778:380; B779 F 779:410
B788 E 788:245; B789 E 789:290; B78X E 781:330
MD11 D M11:290 M1F:0; MD82 C M82:155; MD83 C M83:160; MD87 C M87:125; MD88 C M88:150; MD90 C M90:155
E120 B EM2:30; E135 B ER3:37 ERD:44; E145 B ER4:50; E170 C E70:72; E75S C E75:80; E75L C E7W:76
E190 C E90:100; E195 C E95:118; E290 C 290:106; E295 C 295:132
CRJ1 B CR1:50; CRJ2 B CR2:50; CRJ7 B CR7:70 CR5:50; CRJ9 C CR9:86; CRJX C CRK:100
AT43 C AT4:48; AT45 C AT5:48; AT46 C :48; AT72 C AT7:70; AT75 C :70; AT76 C :72
DH8A C DH1:37; DH8B C DH2:37; DH8C C DH3:50; DH8D C DH4:78; DHC6 B DHT:19
B461 C 141:80; B462 C 142:95; B463 C 143:105; RJ85 C AR8:95; RJ1H C AR1:105; F50 C F50:50; F70 C F70:80; F100 C 100:100
SF34 B SF3:34; SB20 C S20:50; D228 B D28:19; D328 B D38:32; J328 B FRJ:32; JS32 B J32:19; JS41 B J41:29; B190 B BEH:19; L410 B L4T:19
C919 C 919:164; AJ27 C C27:90 909:90; SU95 C SU9:98; MA60 C MA6:56; IL76 D IL7:0; A124 F A4F:0
BN2P A BNI:9; C208 B :9; PC12 B PL2:8; C172 A :3; C510 A :4; C525 A :6; C56X B :9; E55P B :8; CL35 B :9; CL60 B :12; GLEX C :14; GLF5 C :14; GLF6 C :14`;

/** Codes of families, whose members share a size and nothing else. */
const FAMILY_SIZES = { C: "220 32S 737 73F ATR DH8 EMJ M80", D: "757 767 76F", E: "330 33F 340 350 777 787" };

export interface AircraftFacts {
  /** ICAO's, which several of IATA's codes may share. A family has none. */
  readonly designator?: string;
  readonly aircraftSize: string;
  readonly seats?: number;
}

function listTypes(): Map<string, AircraftFacts> {
  const types = new Map<string, AircraftFacts>();
  for (const entry of TYPES.trim().split(/; |\n/)) {
    const [designator, aircraftSize, ...variants] = entry.split(" ");
    for (const [code, seats] of variants.map((variant) => variant.split(":"))) {
      const facts = { designator, aircraftSize, seats: Number(seats) };
      if (!types.has(designator)) types.set(designator, facts);
      if (code) types.set(code, facts);
    }
  }
  for (const [aircraftSize, codes] of Object.entries(FAMILY_SIZES)) {
    for (const code of codes.split(" ")) types.set(code, { aircraftSize });
  }
  return types;
}

const BY_CODE = listTypes();

/** By IATA's or ICAO's code. A type that is not listed has no facts, however like another it looks. */
export function aircraftFacts(aircraftType: string | undefined): AircraftFacts | undefined {
  return BY_CODE.get(aircraftType ?? "");
}
