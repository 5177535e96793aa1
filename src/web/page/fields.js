// Controls that are bound to the project: to one of the page's own fields, or to a key of the
// scenario. Those for keys take their hints, defaults and choices from the library's table.

import { control, fileControl } from "./controls.js";
import { sentence } from "./dom.js";
import { scenarioFolder, storeFiles } from "./files.js";
import * as state from "./project.js";

/** @typedef {import("./controls.js").Control} Control */

/** @type {KeySpec[]} */
export const keyTable = [];

/**
 * @param {string} name
 * @param {Control} spec
 * @param {() => unknown} after
 */
export function fieldControl(name, spec, after = () => {}) {
  const box = control(spec, state.field(name), (value) => {
    state.setField(name, value);
    after();
  });
  box.dataset.field = name;
  return box;
}

/**
 * @param {string} name
 * @param {string} folder
 * @param {Control} spec
 * @param {() => unknown} after
 */
export function fileField(name, folder, spec, after = () => {}) {
  const box = fileControl(spec, () => state.field(name), async (files) => {
    const path = await storeFiles(folder, files);
    // This tells an edited file from the one that it replaces, even after the work was saved.
    const stamps = files.map((file) => `${file.size} bytes at ${file.lastModified}`);
    state.project.fields[`${name}.version`] = stamps.join(", ");
    state.setField(name, path);
    after();
  });
  box.dataset.field = name;
  return box;
}

/**
 * Where the library's table speaks of the file and not of the form.
 * @type {Record<string, string>}
 */
const HINTS = {
  "calls.dispatch": "How waiting calls are taken. The last two need ranks of priorities, below.",
  "contract.window": "",
  "standard.NAME.clock": "",
  "standard.NAME.fee": "In plain digits, such as 250.",
  "standard.NAME.fee_per_minute": "In plain digits, such as 10.",
  "standard.NAME.priorities": "Their names, with commas between. Leave it empty for all.",
  "standard.NAME.zones": "Their names, with commas between. Leave it empty for all.",
};

/** @type {Record<string, string>} */
const CHOICE_LABELS = {
  fifo: "first come, first served",
  priority: "by rank of priority",
  holding: "by rank, and low ranks may be held",
  call: "when the call comes",
  notified: "when the provider is notified",
  assigned: "when a crew is assigned",
};

/**
 * @param {string} name
 * @returns {Control}
 */
function specOf(name) {
  const general = state.generalName(name);
  const key = keyTable.find((each) => each.name === general);
  if (!key) {
    return { label: name };
  }
  const hint = general in HINTS ? HINTS[general] : sentence(key.meaning);
  if (!key.choices) {
    return { label: name, hint, usual: key.usual, type: key.isPath ? "file" : undefined };
  }
  const labelOf = (/** @type {string} */ word) => CHOICE_LABELS[word] || word;
  const usual = key.usual && `default: ${labelOf(key.usual)}`;
  const words = key.choices.split(" ");
  return { label: name, hint, usual, options: words.map((word) => [word, labelOf(word)]) };
}

/**
 * @param {string} name Of a key that names a file.
 * @param {Control} spec
 */
function pathControl(name, spec) {
  const start = scenarioFolder();
  const path = () => state.keyValue(name) && start + state.keyValue(name);
  return fileControl(spec, path, async (files) => {
    // No two keys may share a folder, whatever their names.
    const folder = `${name.replace(/[^\w.-]|_/g, (sign) => `_${sign.charCodeAt(0)}_`)}/`;
    state.setKey(name, (await storeFiles(start + folder, files)).slice(start.length));
  });
}

/**
 * @param {string} name
 * @param {string} label
 */
export function keyControl(name, label = name) {
  const spec = { ...specOf(name), label };
  const box = spec.type === "file"
    ? pathControl(name, spec)
    : control(spec, state.keyValue(name), (value) => state.setKey(name, value));
  box.dataset.key = name;
  return box;
}
