// Labelled controls. Each is given its value, and a function that takes a new one.

import { button, fill, make } from "./dom.js";
import { fileName } from "./files.js";
import { whileBusy } from "./jobs.js";
import { clearProblems } from "./problems.js";

/**
 * @typedef {object} Control
 * @property {string} label
 * @property {string} [hint]
 * @property {string} [tag] The name that the library's messages use for it.
 * @property {string} [usual] What counts while it is empty.
 * @property {[string, string][]} [options] Values and their labels.
 * @property {"number" | "checkbox" | "date" | "lines" | "file"} [type]
 * @property {Record<string, string>} [limits] Attributes of a number.
 */

let controls = 0;

/**
 * @param {Control} spec
 * @param {string} value
 */
function selectFor({ options = [], usual }, value) {
  const all = [["", usual || "not given"], ...options];
  const unknown = all.some(([each]) => each === value) ? [] : [[value, value]];
  const items = [...all, ...unknown].map(([each, label]) => make("option", { value: each }, label));
  return make("select", {}, ...items);
}

/**
 * @param {Control} spec
 * @param {string} value
 */
function inputFor(spec, value) {
  if (spec.options) {
    return selectFor(spec, value);
  }
  /** Browsers may otherwise keep what is typed, or send it to a spelling service. */
  const common = { autocomplete: "off", spellcheck: "false", placeholder: spec.usual || "" };
  if (spec.type === "lines") {
    return make("textarea", { ...common, rows: "2" });
  }
  const limits = spec.type === "number" ? { min: "0", step: "any", ...spec.limits } : {};
  return make("input", { ...common, ...limits, type: spec.type || "text" });
}

/**
 * @param {Control} spec
 * @param {HTMLElement} input
 * @param {Node} shown
 */
function labelled(spec, input, shown = input) {
  input.id = `control-${++controls}`;
  input.setAttribute("aria-describedby", `${input.id}-hint`);
  const tag = spec.tag ? make("code", {}, spec.tag) : false;
  const label = make("label", { for: input.id }, spec.label, " ");
  const hint = make("p", { class: "hint", id: `${input.id}-hint` }, spec.hint || "", " ", tag);
  return make("div", { class: `control ${spec.type || ""}` }, label, shown, hint);
}

/**
 * @param {Control} spec
 * @param {string} value
 * @param {(value: string) => void} take
 */
export function control(spec, value, take) {
  const input = inputFor(spec, value);
  const box = labelled(spec, input);
  const tick = input instanceof HTMLInputElement && spec.type === "checkbox" && input;
  if (tick) {
    tick.checked = value !== "";
  } else {
    input.value = value;
  }
  input.addEventListener(spec.options ? "change" : "input", () => {
    clearProblems(box);
    take(tick ? (tick.checked ? "yes" : "") : input.value.trim());
  });
  return box;
}

/**
 * @param {HTMLElement} zone
 * @param {HTMLInputElement} input
 * @param {(files: File[]) => unknown} take
 */
export function acceptFiles(zone, input, take) {
  input.addEventListener("change", () => {
    const files = [...(input.files || [])];
    input.value = "";
    return files.length > 0 && take(files);
  });
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    const files = event.dataTransfer ? [...event.dataTransfer.files] : [];
    zone.classList.remove("over");
    return files.length > 0 && take(files);
  });
}

/**
 * @param {Element} box
 * @param {unknown} error
 */
function showUnreadable(box, error) {
  const reason = error instanceof Error ? error.message : String(error);
  box.append(make("p", { class: "problem", role: "alert" },
    `The browser could not read that. It may be a folder, or too large for a page. ${reason}`));
}

/**
 * A place to drop a file, or to choose one.
 * @param {Control} spec
 * @param {() => string} path Of the file that it holds, or "".
 * @param {(files: File[]) => Promise<unknown>} take An empty list removes the file.
 */
export function fileControl(spec, path, take) {
  const input = make("input", { type: "file", multiple: "" });
  const shown = make("span", { class: "chosen" });
  const zone = make("div", { class: "drop" }, input, shown);
  const box = labelled({ ...spec, type: "file" }, input, zone);

  function show() {
    box.dataset.path = path();
    zone.classList.toggle("full", path() !== "");
    const attributes = { class: "link", "aria-label": `Remove ${spec.label}` };
    const remove = button("Remove", () => change([]).then(() => input.focus()), attributes);
    fill(shown, path() ? [make("b", {}, fileName(path())), remove] : ["Drop here, or choose…"]);
  }

  /** @param {File[]} files */
  async function change(files) {
    clearProblems(box);
    await whileBusy(take(files)).catch((error) => showUnreadable(box, error));
    show();
  }

  acceptFiles(zone, input, change);
  show();
  return box;
}
