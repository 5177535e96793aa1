// The parts that many requests share, and the command that does the same as each.

import { field, keyValue, project } from "./project.js";

/** @param {string} word */
function forShell(word) {
  return /^[\w+=/.,:%-]+$/.test(word) ? word : `'${word.replace(/'/g, "'\\''")}'`;
}

/** @param {string[]} words */
export function commandOf(words) {
  return ["coverbound", ...words].map(forShell).join(" ");
}

/**
 * As options of a command.
 * @param {string[]} choices Each is "NAME=VALUE".
 */
export function asOptions(choices) {
  return choices.flatMap((choice) => {
    const equals = choice.indexOf("=");
    return [`--${choice.slice(0, equals)}`, choice.slice(equals + 1)];
  });
}

/** Keys are taken out last, so that a section keeps its place if it gains others. */
export function edits() {
  const all = [...project.edits];
  return [
    ...all.filter(([, value]) => value).map(([name, value]) => `${name}=${value}`),
    ...all.filter(([, value]) => !value).map(([name]) => name),
  ];
}

/**
 * A job on the scenario as the forms now have it.
 * @param {JobRequest["job"]} job
 * @param {string[]} settings
 * @param {string[]} words The rest of its command.
 * @returns {JobRequest}
 */
export function scenarioRequest(job, settings = [], words = []) {
  const set = asOptions(settings.map((setting) => `set=${setting}`));
  const command = commandOf([job, project.scenario, ...words, ...set]);
  return { job, command, scenario: project.scenario, edits: edits(), settings };
}

export function hasFleet() {
  return Boolean(keyValue("fleet.ambulances") || keyValue("fleet.shifts"));
}

/**
 * The settings that put a bid in place of the scenario's fleet.
 * @param {string} path Or "".
 */
export function fleetOf(path) {
  const bid = project.bids.find((each) => each.path === path);
  if (!bid) {
    return [];
  }
  return [`fleet.shifts=${bid.path}`, ...(bid.posts ? [`places.bases=${bid.posts}`] : [])];
}

/**
 * The export can be very large, so only the jobs that read it get it.
 * @param {JobRequest} request
 */
export function filesFor(request) {
  const all = [...project.files];
  if (request.job === "import" || request.job === "columns") {
    return all.filter(([path]) => path.startsWith("inputs/"));
  }
  return all.filter(([path]) => request.export || path !== field("import.export"));
}
