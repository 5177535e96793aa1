// Step 2: the contract's standards, clocks, fees and rule of dispatch.

import { button, byId, fill, make, onSubmit } from "./dom.js";
import { run } from "./jobs.js";
import { keyControl } from "./fields.js";
import { clearProblems, showFailure } from "./problems.js";
import { keyNames, on, project, sectionNames, setKey } from "./project.js";
import { scenarioRequest } from "./requests.js";
import { reveal } from "./steps.js";

const TERMS = {
  "calls.dispatch": "Rule of dispatch",
  "contract.window": "Compliance is judged each",
  "contract.least_calls": "Fewest calls in a window",
  "contract.currency": "Currency",
  "calls.threshold": "Late after, if there is no standard",
};

/** The kinds of named section, with the key that a new one starts from, and their keys' labels. */
const SECTIONS = {
  standard: {
    first: ["clock", "call"],
    keys: {
      within: "Respond within",
      target: "Share on time",
      mean: "Or a mean response of",
      clock: "The clock starts",
      priorities: "For these priorities",
      zones: "In these zones",
      fee: "Fee for a late call",
      fee_per_minute: "Fee for a late minute",
      fines: "Table of fines",
    },
  },
  priority: {
    first: ["reserve", "0"],
    keys: { share: "Share of calls", rank: "Rank", reserve: "Reserve" },
  },
};

/** @typedef {keyof typeof SECTIONS} Kind */

/**
 * @param {Kind} kind
 * @param {string} name
 */
function sectionFor(kind, name) {
  const prefix = `${kind}.${name}.`;
  const controls = Object.entries(SECTIONS[kind].keys)
    .map(([key, label]) => keyControl(prefix + key, label));
  const box = make("fieldset", { class: "card", "data-section": `${kind}.${name}` },
    make("legend", {}, name), make("div", { class: "grid" }, ...controls));
  box.append(button(`Remove this ${kind}`, () => {
    const own = keyNames().filter((key) => key.slice(0, key.lastIndexOf(".") + 1) === prefix);
    own.forEach((key) => setKey(key, ""));
    box.remove();
    byId(`new-${kind}`).focus();
  }, { class: "link" }));
  return box;
}

/**
 * The library ignores letter case, so a section that has been there before keeps its spelling.
 * @param {Kind} kind
 * @param {string} name
 */
function spellingOf(kind, name) {
  const known = [...project.keys.keys(), ...project.edits.keys()]
    .map((key) => key.slice(0, key.lastIndexOf(".")))
    .find((section) => section.toLowerCase() === `${kind}.${name}`.toLowerCase());
  return known ? known.slice(kind.length + 1) : name;
}

/** @param {Kind} kind */
function addSection(kind) {
  const input = /** @type {HTMLInputElement} */ (byId(`new-${kind}`));
  const name = spellingOf(kind, input.value.trim());
  const host = byId(`${kind}-sections`);
  const isNamed = (/** @type {Element} */ box) =>
    box.getAttribute("data-section") === `${kind}.${name}`;
  const [key, value] = SECTIONS[kind].first;
  if (![...host.children].some(isNamed)) {
    setKey(`${kind}.${name}.${key}`, value);
    host.append(sectionFor(kind, name));
  }
  input.value = "";
  reveal([...host.children].filter(isNamed)[0]);
}

/** As for bids, the scenario's own fleet plays no part. */
async function checkContract() {
  const host = byId("contract-outcome");
  const request = { ...scenarioRequest("check", ["fleet.ambulances=1"]), mapless: true };
  clearProblems();
  const reply = await run("Checking the contract", request);
  if (reply.status === "ok") {
    fill(host, [make("p", { class: "good", role: "status" }, "The contract is in order.")]);
  } else {
    showFailure(host, reply);
  }
}

/**
 * @param {string} id
 * @param {string} plural
 * @param {string[]} names That a standard may use.
 */
function listNames(id, plural, names) {
  byId(id).textContent = names.length > 0 ? `The ${plural} are: ${names.join(", ")}.` : "";
}

/** @param {string[]} names */
export function showZones(names) {
  listNames("zone-names", "zones", names);
}

export function setUpContract() {
  const kinds = /** @type {Kind[]} */ (Object.keys(SECTIONS));
  kinds.forEach((kind) => onSubmit(`add-${kind}`, () => addSection(kind)));
  byId("check-contract").addEventListener("click", checkContract);
  on("change", () => document.querySelectorAll(".good").forEach((note) => note.remove()));
  on("change", () => listNames("priority-names", "priorities", sectionNames("priority")));
  on("scenario", () => {
    showZones([]);
    fill(byId("terms"), Object.entries(TERMS).map(([name, label]) => keyControl(name, label)));
    for (const kind of kinds) {
      fill(byId(`${kind}-sections`), sectionNames(kind).map((name) => sectionFor(kind, name)));
    }
  });
}
