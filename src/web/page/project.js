// All that the user has given. It lives only in the page's memory.

/** @typedef {{path: string, price: string, posts: string}} Bid */

function emptyProject() {
  return {
    /**
     * By their paths in the folder that is saved.
     * @type {Map<string, Blob>}
     */
    files: new Map(),
    /** The path of the scenario file, or "" before there is one. */
    scenario: "",
    /**
     * As that file gives them.
     * @type {Map<string, string>}
     */
    keys: new Map(),
    /**
     * What the forms lay over those. "" takes a key out.
     * @type {Map<string, string>}
     */
    edits: new Map(),
    /**
     * The values of the forms that are not keys of the scenario.
     * @type {Record<string, string>}
     */
    fields: {},
    /** @type {Bid[]} */
    bids: [],
    /**
     * The keys that the user has ever set, which a new import keeps.
     * @type {Set<string>}
     */
    entered: new Set(),
    /**
     * The fields of import as they were when it made the scenario, if it did.
     * @type {Record<string, string> | null}
     */
    importedFrom: null,
    isExample: false,
    unsaved: false,
  };
}

export const project = emptyProject();

/** @param {Partial<typeof project>} parts */
export function replaceProject(parts) {
  Object.assign(project, emptyProject(), parts);
}

/**
 * "change" follows every edit. "scenario" says that the scenario is a new one, and "open" that
 * everything is.
 * @typedef {"change" | "scenario" | "open"} EventName
 */
const events = new EventTarget();

/**
 * @param {EventName} name
 * @param {() => void} listener
 */
export function on(name, listener) {
  events.addEventListener(name, listener);
}

/** @param {EventName} name */
export function announce(name) {
  events.dispatchEvent(new Event(name));
}

export function noteChange() {
  project.unsaved = true;
  announce("change");
}

/** @param {string} name */
export function field(name) {
  return project.fields[name] || "";
}

/**
 * @param {string} name
 * @param {string} value
 */
export function setField(name, value) {
  project.fields[name] = value;
  noteChange();
}

/** The fields from which import makes a scenario. */
export function importFields() {
  const own = Object.entries(project.fields).filter(([name]) => name.startsWith("import."));
  return Object.fromEntries(own);
}

/** These describe the service. The others say how to read an export, which validation does too. */
const SERVICE_FIELDS = /^import\.(bases|hospitals|zones|osm|name|threshold|ambulances|speed)$/;

/** Whether the scenario leaves out something that those fields now say. */
export function recordsHaveChanged() {
  const before = project.importedFrom;
  const names = Object.keys({ ...before, ...importFields() });
  if (!before) {
    const given = names.filter((name) => SERVICE_FIELDS.test(name) && field(name));
    return project.scenario !== "" && given.length > 0;
  }
  // An export that was left out of the saved file is no change.
  const counted = names.filter((name) => field("import.export") || !/^import\.export/.test(name));
  return counted.some((name) => field(name) !== (before[name] || ""));
}

/** @param {string} name */
export function keyValue(name) {
  return (project.edits.has(name) ? project.edits.get(name) : project.keys.get(name)) || "";
}

/**
 * @param {string} name
 * @param {string} value
 */
export function setKey(name, value) {
  project.entered.add(name);
  if (value === (project.keys.get(name) || "")) {
    project.edits.delete(name);
  } else {
    project.edits.set(name, value);
  }
  noteChange();
}

export function keyNames() {
  return [...new Set([...project.keys.keys(), ...project.edits.keys()])].filter(keyValue);
}

/**
 * The names of the sections of a kind, such as "standard".
 * @param {string} kind
 */
export function sectionNames(kind) {
  const own = keyNames().filter((name) => name.startsWith(`${kind}.`));
  return [...new Set(own.map((name) => name.slice(kind.length + 1, name.lastIndexOf("."))))];
}

/**
 * A file may spell a key in any case.
 * @param {string} name
 */
export function usualSpelling(name) {
  return name.replace(/^[^.]*|[^.]*$/g, (part) => part.toLowerCase());
}

/**
 * As the library's table has it, such as "standard.NAME.within".
 * @param {string} name
 */
export function generalName(name) {
  return name.replace(/^(standard|priority|period)\..*\./, "$1.NAME.");
}
