// Step 4: how far a compliance table or a measured figure is from the bound.

import { bidName, STRICT } from "./bids.js";
import { byId, fill, onSubmit } from "./dom.js";
import { fieldControl, fileField } from "./fields.js";
import { field, on, project } from "./project.js";
import { asOptions, fleetOf, scenarioRequest } from "./requests.js";
import { Result, withScenario } from "./results.js";

/** @returns {JobRequest} */
function gapRequest() {
  const policy = field("gap.table") || undefined;
  const figure = field("gap.percent")
    ? { percent: Number(field("gap.percent")), points: Number(field("gap.points")) }
    : undefined;
  const strict = field("gap.strict") !== "";
  const options = asOptions([
    ...(policy ? [`policy=${policy}`] : []),
    ...(figure ? [`late=${figure.percent}%${figure.points ? `+-${figure.points}` : ""}`] : []),
  ]);
  const words = [...options, ...(strict ? ["--strict"] : [])];
  return { ...scenarioRequest("gap", fleetOf(field("gap.fleet")), words), policy, figure, strict };
}

let offered = "";

/** It is drawn again only when the bids change, so as not to take the keyboard from the user. */
function showFleets() {
  /** @type {[string, string][]} */
  const options = project.bids.map((bid) => [bid.path, `the roster of ${bidName(bid)}`]);
  if (!options.some(([path]) => path === field("gap.fleet"))) {
    delete project.fields["gap.fleet"];
  }
  if (offered !== JSON.stringify(options)) {
    offered = JSON.stringify(options);
    const spec = { label: "Fleet", usual: "the scenario's own", options };
    fill(byId("gap-fleet"), [fieldControl("gap.fleet", spec)]);
  }
}

function showForm() {
  const percent = { max: "100" };
  fill(byId("gap-table"), [fileField("gap.table", "policy/", {
    label: "Compliance table",
    hint: "The posts to fill with each number of free ambulances, as CSV or Excel.",
  })]);
  fill(byId("gap-figure"), [
    fieldControl("gap.percent", {
      label: "Late calls, in percent", type: "number", limits: percent,
    }),
    fieldControl("gap.points", {
      label: "Give or take", type: "number", limits: percent, usual: "0",
      hint: "Half the width of its 95% interval, in percentage points.",
    }),
  ]);
  fill(byId("gap-strict"), [fieldControl("gap.strict", STRICT)]);
  offered = "";
  showFleets();
}

export function setUpGap() {
  const title = "The gap to the bound";
  const result = new Result("gap", title, "Finding the gap", withScenario(gapRequest));
  onSubmit("gap-form", () => result.update());
  on("open", showForm);
  on("change", showFleets);
}
