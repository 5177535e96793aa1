// Shows which column of the export was taken for what, and lets the user choose another.

import { byId, fill, make } from "./dom.js";
import { dataOf, run } from "./jobs.js";
import { fieldControl } from "./fields.js";
import { showUnread, withoutCommand } from "./problems.js";
import { field, project } from "./project.js";

/** By the names of import's options. */
const COLUMNS = {
  time: "When the call came",
  date: "Its date, if the time has none",
  incident: "Incident number",
  location: "Place, in one column",
  lon: "Longitude",
  lat: "Latitude",
  x: "Easting (x)",
  y: "Northing (y)",
  priority: "Priority",
  vehicle: "Vehicle",
  zone: "Zone",
  origin: "Station that it left",
  dispatched: "Crew assigned",
  enroute: "Set out",
  arrived: "Reached the scene",
  departed: "Left for hospital",
  "at-hospital": "Reached hospital",
  cleared: "Free again",
  status: "New status, if each change has a row",
  "status-time": "When the status changed",
};

const DURATIONS = {
  response: "Duration: call to arrival",
  delay: "Duration: call to dispatch",
  turnout: "Duration: dispatch to setting out",
  drive: "Duration: drive to the scene",
  scene: "Duration: on scene",
  transport: "Duration: drive to hospital",
  handover: "Duration: at hospital",
  busy: "Duration: dispatch to free",
};

const LABELS = { ...COLUMNS, ...DURATIONS };

/**
 * The fields of import as its choices.
 * @param {string[]} names
 */
export function choicesOf(names) {
  return names.flatMap((name) => {
    const values = field(`import.${name}`).split("\n").map((line) => line.trim());
    return values.filter(Boolean).map((value) => `${name}=${value}`);
  });
}

/** Those that say how the export is read, which import and validate share. */
export function readingChoices() {
  const others = ["sheet", "where", "dates", "utc-offset", "unit", "radius"];
  return choicesOf([...Object.keys(LABELS), ...others]);
}

/**
 * @param {string} name
 * @param {string} header
 * @returns {[string, string][]}
 */
function optionsFor(name, header) {
  return name in DURATIONS
    ? [[`${header}:s`, `${header}, in seconds`], [`${header}:min`, `${header}, in minutes`]]
    : [[header, header]];
}

/**
 * @param {string[]} headers
 * @param {Record<string, string>} found
 */
function showColumns(headers, found) {
  const controls = Object.entries(LABELS).map(([name, label]) => {
    const chosen = field(`import.${name}`);
    const automatic = found[name] ? `${found[name]} (found)` : "not found";
    const usual = chosen ? "find it" : automatic;
    const options = headers.flatMap((header) => optionsFor(name, header));
    options.unshift(["none", "do not use"]);
    const spec = { label, tag: `--${name}`, usual, options };
    const box = fieldControl(`import.${name}`, spec, checkColumns);
    return { box, inUse: Boolean(found[name] || chosen || name === "time") };
  });
  fill(byId("columns-used"), controls.filter((each) => each.inUse).map((each) => each.box));
  fill(byId("columns-unused"), controls.filter((each) => !each.inUse).map((each) => each.box));
}

/**
 * Shows what keeps the export from being read. Returns its columns, if it has any.
 * @returns {Promise<{headers: string[], columns: Record<string, string>} | undefined>}
 */
export async function checkColumns() {
  const path = field("import.export");
  const host = byId("columns-failure");
  /** @type {JobRequest} */
  const request = { job: "columns", export: path, choices: readingChoices() };
  const reply = path ? await run("Reading the export", request) : undefined;
  fill(host, []);
  if (!reply || path !== field("import.export")) {
    return undefined;
  }
  if (reply.status !== "ok") {
    showUnread(host, reply);
    return undefined;
  }
  const found = dataOf(reply);
  /** @type {string[]} */
  const doubts = found.warnings;
  fill(host, doubts.map((text) => make("p", { class: "problem" }, withoutCommand(text))));
  return found;
}

/**
 * Forgets the choices that were made for another export. Returns whether there were any.
 * @param {string[]} headers
 */
function dropAbsentColumns(headers) {
  const absent = Object.keys(LABELS).filter((name) => {
    const offered = headers.flatMap((header) => optionsFor(name, header)).map(([value]) => value);
    return !["", "none", ...offered].includes(field(`import.${name}`));
  });
  absent.forEach((name) => delete project.fields[`import.${name}`]);
  return absent.length > 0;
}

/** For a new export or sheet. It draws the controls again, so it is not for every choice. */
export async function findColumns() {
  byId("columns").hidden = true;
  let found = await checkColumns();
  if (found && dropAbsentColumns(found.headers)) {
    found = await checkColumns();
  }
  if (found) {
    showColumns(found.headers, found.columns);
    byId("columns").hidden = false;
  }
}
