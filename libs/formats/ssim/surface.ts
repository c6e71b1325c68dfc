/** IATA's aircraft types for buses, trucks, limousines, trains and boats. */
const SURFACE_EQUIPMENT = new Set("BUS RFS RFC LMO TRN TRS TGV ICE HOV LCH".split(" "));
/** The service types of a scheduled surface vehicle: U for passengers, V for cargo and mail. */
const SURFACE_SERVICES = new Set(["U", "V"]);

/** Whether a leg goes by road, rail or water, and so needs no runway slot. */
export function isSurfaceLeg({
  aircraftType = "",
  serviceType = "",
}: {
  aircraftType?: string;
  serviceType?: string;
}): boolean {
  return SURFACE_EQUIPMENT.has(aircraftType.toUpperCase()) || SURFACE_SERVICES.has(serviceType.toUpperCase());
}
