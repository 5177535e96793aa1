// Step 5: the table and the plot of the bound against the call rate.

import { byId, fill, onSubmit } from "./dom.js";
import { fieldControl } from "./fields.js";
import { field, on } from "./project.js";
import { hasFleet, scenarioRequest } from "./requests.js";
import { Result, withScenario } from "./results.js";

const RATE = { min: "0.000001" };
const FLEET = { min: "1", step: "1" };

/**
 * Either end alone is a single value.
 * @param {string} name
 * @returns {NumberRange | undefined}
 */
function rangeOf(name) {
  const ends = ["from", "to", "step"];
  const [from, to, step] = ends.map((end) => Number(field(`sweep.${name}.${end}`)));
  return from || to ? { from: from || to, to: to || from, step: step || 1 } : undefined;
}

/**
 * @param {string} option
 * @param {NumberRange | undefined} range
 */
function wordsFor(option, range) {
  return range ? [option, `${range.from}:${range.to}:${range.step}`] : [];
}

/** @returns {JobRequest | string} */
function sweepRequest() {
  const rates = rangeOf("rates");
  const fleets = rangeOf("fleets");
  if (!rates && !fleets) {
    return "Give some call rates, some sizes of fleet, or both.";
  }
  const settings = fleets && !hasFleet() ? [`fleet.ambulances=${fleets.from}`] : [];
  const words = [...wordsFor("--rates", rates), ...wordsFor("--fleet", fleets)];
  return { ...scenarioRequest("sweep", settings, words), rates, fleets };
}

/**
 * @param {string} name
 * @param {Record<string, string>} limits
 */
function showRange(name, limits) {
  const ends = Object.entries({ from: "From", to: "To", step: "In steps of" });
  fill(byId(`sweep-${name}`), ends.map(([end, label]) => fieldControl(`sweep.${name}.${end}`, {
    label, type: "number", limits, usual: end === "step" ? "1" : "",
  })));
}

export function setUpSweep() {
  const title = "The table and its plot";
  const result = new Result("sweep", title, "Making the table", withScenario(sweepRequest));
  onSubmit("sweep-form", () => result.update());
  on("open", () => {
    showRange("rates", RATE);
    showRange("fleets", FLEET);
  });
}
