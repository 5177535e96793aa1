// Step 1, second half: the scenario's figures, its map, and how well it matches the record.

import { readingChoices } from "./columns.js";
import { showZones } from "./contract.js";
import { control } from "./controls.js";
import { answerTo, button, byId, fill, make, onSubmit } from "./dom.js";
import { dataOf } from "./jobs.js";
import { fieldControl, keyControl, keyTable } from "./fields.js";
import { field, keyNames, on, project, usualSpelling } from "./project.js";
import { asOptions, hasFleet, scenarioRequest } from "./requests.js";
import { Result, withScenario } from "./results.js";
import { useScenario } from "./scenario.js";
import { reveal } from "./steps.js";

const MAIN_KEYS = {
  "scenario.name": "Name",
  "fleet.ambulances": "Ambulances",
  "fleet.shifts": "Or a roster of shifts",
  "calls.rate": "Call rate",
  "calls.dispatch_delay": "Delay before dispatch",
  "travel.turnout": "Turnout",
  "travel.margin": "Margin on driving times",
  "service.scene": "Time on scene",
  "service.transport_probability": "Calls that go to hospital",
  "service.handover": "Time at hospital",
  "places.bases": "Table of stations",
  "places.hospitals": "Table of hospitals",
};

/** These count only under some models of travel, so they are shown only if the file has them. */
const TRAVEL_KEYS = {
  "travel.speed": "Mean speed with sirens",
  "travel.detour": "Detour",
  "travel.speed_factor": "Speed against the map's",
};

/** A contract need not have a fleet, but its places cannot be shown without one. */
const STAND_IN = "fleet.ambulances=100";

/** What import records for itself. */
const RECORDS = /^(provenance|validation|assumed|export)\./;

/** Every key that no step has a control for, so that a problem with any has a place. */
function showOtherKeys() {
  fill(byId("other-keys"), []);
  const boxes = [...document.querySelectorAll("[data-key]")];
  const shown = boxes.map((box) => box.getAttribute("data-key"));
  const known = keyTable.map((key) => key.name).filter((name) => !name.includes(".NAME."));
  const names = [...new Set([...known, ...keyNames()])]
    .filter((name) => !shown.includes(name) && !RECORDS.test(name));
  fill(byId("other-keys"), names.map((name) => keyControl(name)));
}

/** For a key that the table does not list, such as one under [columns]. */
function addKey() {
  const input = /** @type {HTMLInputElement} */ (byId("new-key"));
  const name = usualSpelling(input.value.trim());
  const known = document.querySelector(`[data-key="${CSS.escape(name)}"]`);
  input.value = "";
  reveal(known || byId("other-keys").appendChild(keyControl(name)));
}

/** A folder may hold several. */
function scenarioChooser() {
  const others = [...project.files.keys()]
    .filter((path) => /\.ini$/i.test(path) && path !== project.scenario);
  /** @type {[string, string][]} */
  const options = others.map((path) => [path, path]);
  const spec = { label: "Scenario file", usual: project.scenario, options };
  return others.length > 0 && control(spec, "", async (path) => {
    const agreed = project.edits.size === 0 || await answerTo("discard-dialog") === "yes";
    const forget = () => Object.assign(project, { entered: new Set(), importedFrom: null });
    if (!(agreed && await useScenario(path, byId("check-result"), forget))) {
      showKeys();
    }
  });
}

function showKeys() {
  const travel = Object.entries(TRAVEL_KEYS).filter(([name]) => project.keys.has(name));
  const keys = [...Object.entries(MAIN_KEYS), ...travel];
  const controls = keys.map(([name, label]) => keyControl(name, label));
  fill(byId("main-keys"), [scenarioChooser(), ...controls]);
  const days = Object.entries({ from: "First day to compare", to: "Last day to compare" });
  fill(byId("validation-days"), days.map(([end, label]) =>
    fieldControl(`validation.${end}`, { label, type: "date" })));
  showOtherKeys();
  showAssumed([]);
}

/**
 * Marks their controls, and lists them, since some are among the other settings.
 * @param {{key: string}[]} assumed
 */
function showAssumed(assumed) {
  document.querySelectorAll(".assumed").forEach((mark) => mark.remove());
  const links = assumed.flatMap(({ key }) => {
    const label = document.querySelector(`[data-key="${CSS.escape(key)}"] label`);
    if (!label) {
      return [];
    }
    const show = () => reveal(/** @type {Element} */ (label.parentElement));
    const link = button(label.textContent || key, show, { class: "link" });
    label.append(make("span", { class: "assumed" }, "assumed"));
    return [link];
  });
  const intro = "The records could not give these, so they are assumed. Replace any that you know:";
  fill(byId("assumed"), links.length > 0 ? [intro, ...links] : []);
}

class Check extends Result {
  /** @param {Reply} reply */
  show(reply) {
    super.show(reply);
    showZones(dataOf(reply).zones || []);
    if (!hasFleet()) {
      this.panel.children[1].after(make("p", { class: "warning" },
        "The scenario has no fleet of its own, so 100 ambulances stand in here."));
    }
    showAssumed(dataOf(reply).provenance.assumed);
  }
}

/** @returns {JobRequest | string} */
function validationRequest() {
  const path = field("import.export");
  const ends = ["from", "to"].filter((end) => field(`validation.${end}`));
  const days = ends.map((end) => `${end}=${field(`validation.${end}`)}`);
  const choices = [...readingChoices(), ...days];
  const request = scenarioRequest("validate", [], [path, ...asOptions(choices)]);
  return path ? { ...request, export: path, choices } : "Choose an export of calls above.";
}

/** It comes after the other steps are set up, since it shows the keys that they do not. */
export function setUpService() {
  const check = new Check("check", "Places and figures", "Checking the scenario",
    withScenario(() => scenarioRequest("check", hasFleet() ? [] : [STAND_IN])));
  const validation = new Result("validation", "The model against the record", "Replaying the calls",
    withScenario(validationRequest));
  const bound = new Result("bound", "The bound", "Finding the bound",
    withScenario(() => scenarioRequest("bound")));
  onSubmit("service-form", () => check.update());
  onSubmit("add-key", addKey);
  byId("validate").addEventListener("click", () => validation.update());
  byId("find-bound").addEventListener("click", () => bound.update());
  on("scenario", () => {
    showKeys();
    check.run();
  });
}
