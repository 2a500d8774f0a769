export { NO_LABEL, type Region, type Value } from "./region.js";
