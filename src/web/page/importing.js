// Step 1, first half: makes a scenario from an export of calls.

import { checkColumns, choicesOf, findColumns, readingChoices } from "./columns.js";
import { byId, fill, onSubmit } from "./dom.js";
import { fieldControl, fileField } from "./fields.js";
import {
  announce, field, importFields, keyNames, keyValue, on, project, recordsHaveChanged, sectionNames,
} from "./project.js";
import { asOptions, commandOf } from "./requests.js";
import { Result, warningsOf } from "./results.js";
import { useScenario } from "./scenario.js";

/** @typedef {Record<string, import("./controls.js").Control>} Controls By import's options. */

/** @type {Controls} */
const FILES = {
  bases: { label: "Stations", hint: "A table or GIS file of the places where crews wait." },
  hospitals: { label: "Hospitals", hint: "A table or GIS file, with coordinates." },
  zones: { label: "Zones", hint: "GeoJSON, KML, or all the parts of a shapefile." },
  osm: { label: "Map of roads", hint: "From OpenStreetMap, as .osm.pbf or .osm." },
};

/**
 * @param {string} words
 * @returns {[string, string][]}
 */
const optionsOf = (words) => words.split(" ").map((word) => [word, word]);

/** @type {Controls} */
const FIGURES = {
  name: { label: "Name for reports", usual: "My service" },
  threshold: { label: "Late after", hint: "Such as 8:59, or 10 min." },
  ambulances: { label: "Ambulances", hint: "The size of the fleet, unless the export names them." },
  speed: { label: "Mean speed", hint: "With sirens, such as 45 km/h. Not with a map of roads." },
  unit: { label: "Unit of x and y", options: optionsOf("km m mi ft"), hint: "Not for degrees." },
};

/** @type {Controls} */
const READING = {
  where: { label: "Keep only these rows", type: "lines", hint: "One a line: Unit Type=MEDIC,ALS" },
  "bases-where": { label: "Keep only these stations", type: "lines", hint: "Such as Status=Open" },
  from: { label: "First day", type: "date" },
  to: { label: "Last day", type: "date" },
  dates: { label: "Order of day, month and year", options: optionsOf("dmy mdy ymd") },
  "utc-offset": { label: "Hours ahead of UTC", hint: "If the times are in UTC." },
  sheet: { label: "Sheet of the workbook" },
  cell: { label: "Side of a cell of demand", usual: "500 m" },
  radius: { label: "Drop calls beyond", hint: "A distance from the middle, such as 40 km." },
  set: { label: "Other settings", type: "lines", hint: "One a line: columns.bases.lon=East" },
};

/**
 * The keys that some of those set.
 * @type {Record<string, string>}
 */
const KEYS = {
  name: "scenario.name",
  threshold: "calls.threshold",
  ambulances: "fleet.ambulances",
  speed: "travel.speed",
};

/** Where import writes. The page then moves its files to the top, beside the inputs' folder. */
const FOLDER = "imported";

/** The keys that steps 2 and 3 set, which a new scenario takes over from the old. */
const CONTRACT_KEYS = /^(standard|contract)\.|^calls\.dispatch$|^fleet\.(levels|statuses)$/;
const RANK_KEYS = /^priority\.(.*)\.(rank|reserve)$/;

/** @returns {JobRequest | string} */
function importRequest() {
  const path = field("import.export");
  if (!path) {
    return "Choose an export of calls first.";
  }
  const others = ["from", "to", "bases-where", "cell", "threshold", "ambulances", "speed", "set"];
  const choices = [
    ...readingChoices(),
    ...choicesOf([...Object.keys(FILES), ...others]),
    `set=scenario.name=${field("import.name") || "My service"}`,
  ];
  return {
    job: "import",
    command: commandOf(["import", path, ...asOptions(choices), "-o", FOLDER]),
    export: path,
    choices,
    folder: FOLDER,
    scenario: `${FOLDER}/scenario.ini`,
    edits: choicesOf(["osm"]).map((choice) => `travel.${choice}`),
  };
}

/**
 * A rank is dropped with a priority that the new scenario does not have.
 * @param {Map<string, string>} kept
 */
function restoreKeys(kept) {
  const ranks = [...kept].filter(([name]) => RANK_KEYS.test(name));
  project.edits = new Map([...kept].filter(([name]) => !RANK_KEYS.test(name)));
  const priorities = sectionNames("priority");
  for (const [name, value] of ranks) {
    if (priorities.includes(name.replace(RANK_KEYS, "$1"))) {
      project.edits.set(name, value);
    }
  }
}

/** @param {Reply} reply */
async function takeScenario(reply) {
  const contract = keyNames().filter((name) => CONTRACT_KEYS.test(name) || RANK_KEYS.test(name));
  const kept = new Map([...contract, ...project.entered].map((name) => [name, keyValue(name)]));
  reply.files.forEach(([path, blob]) => project.files.set(path.slice(FOLDER.length + 1), blob));
  project.unsaved = true;
  await useScenario("scenario.ini", byId("check-result"), () => restoreKeys(kept));
}

class Import extends Result {
  /** It does not rest on the scenario that it makes. */
  isFresh() {
    return !recordsHaveChanged();
  }

  /** The scenario and its map come next, and this report stays closed below them. */
  async update() {
    const fields = importFields();
    const reply = await this.run();
    if (reply) {
      project.importedFrom = fields;
      this.panel.open = false;
      fill(byId("import-warnings"), warningsOf(reply));
      await takeScenario(reply);
      announce("change");
      byId("import-warnings").scrollIntoView();
    }
  }
}

/**
 * Of an option and the key that it sets, the one that the user gave last counts.
 * @param {string} name
 * @param {import("./controls.js").Control} spec
 */
function optionControl(name, spec) {
  const tag = name === "name" ? "" : `--${name}`;
  const box = fieldControl(`import.${name}`, { ...spec, tag }, () => {
    project.entered.delete(KEYS[name]);
  });
  box.dataset.sets = KEYS[name] || "";
  if (name === "sheet" || name === "unit") {
    box.addEventListener("change", name === "sheet" ? findColumns : checkColumns);
  }
  return box;
}

/** @param {Controls} controls */
function controlsOf(controls) {
  return Object.entries(controls).map(([name, spec]) => optionControl(name, spec));
}

function showForm() {
  byId("records").toggleAttribute("open", true);
  const calls = { label: "Export of calls", hint: "From the dispatch system, as CSV or Excel." };
  fill(byId("export"), [fileField("import.export", "inputs/export/", calls, findColumns)]);
  fill(byId("import-files"), Object.entries(FILES).map(([name, spec]) =>
    fileField(`import.${name}`, `inputs/${name}/`, { ...spec, tag: `--${name}` })));
  fill(byId("import-figures"), controlsOf(FIGURES));
  fill(byId("import-warnings"), []);
  fill(byId("import-reading"), controlsOf(READING));
  findColumns();
}

export function setUpImport() {
  const title = "How the calls were read";
  const result = new Import("import", title, "Making the scenario", importRequest);
  byId("import-failure").append(result.failure);
  onSubmit("import-form", () => result.update());
  on("open", showForm);
  on("scenario", () => byId("records").toggleAttribute("open", project.importedFrom !== null));
}
