export { exportCase, template } from "./period.ts";
export { exportVersion } from "./version.ts";
