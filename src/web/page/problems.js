// Shows what went wrong, in the library's words: where the job was started, and beside the field or
// the file that it is about.

import { button, fill, make } from "./dom.js";
import { fileName } from "./files.js";
import { generalName, project, usualSpelling } from "./project.js";
import { reveal } from "./steps.js";

/** The file that the library blames for a setting that is in no file. */
const NO_FILE = "command line";

const USE_THE_COMMAND = "Save your work, unpack the file, and use the command coverbound";

/** @type {Partial<Record<Reply["status"], string>>} */
const ADVICE = {
  "no memory": `This needs more memory than a browser gives a page. ${USE_THE_COMMAND}, which can
    use all of the computer's.`,
  "no library": `This page lacks a library that the file needs, and cannot install one. Save the
    file in another form, or use the command coverbound, which can read it.`,
  failed: `The page could not finish this. ${USE_THE_COMMAND}.`,
};

/**
 * @param {string} attribute
 * @param {string} value
 */
function marked(attribute, value) {
  return value ? document.querySelector(`[data-${attribute}="${CSS.escape(value)}"]`) : null;
}

/** A message may start with a key, or name the option of the command that would mend it. */
function placeOf(/** @type {Problem} */ problem) {
  const first = problem.message.split(" ")[0];
  const inSection = `${problem.key}.${first.slice(first.lastIndexOf(".") + 1)}`;
  const option = /--([a-z-]+)/.exec(problem.message);
  return (
    marked("sets", problem.file === NO_FILE ? first : "") ||
    marked("key", usualSpelling(problem.key)) ||
    marked("key", usualSpelling(inSection)) ||
    marked("key", first) ||
    marked("section", problem.key) ||
    marked("field", option ? `import.${option[1]}` : "") ||
    marked("path", problem.file.replace(/^\/scenario\//, ""))
  );
}

/**
 * A message may end with a whole command to try, which is of no use here.
 * @param {string} message
 */
export function withoutCommand(message) {
  return message.replace(/ Try: coverbound .*/, "");
}

/** @param {Problem} problem */
function wordsOf({ file, line, key, message }) {
  const isField = file === NO_FILE || (file === project.scenario && (key || !line));
  const where = isField ? "" : fileName(file);
  const words = withoutCommand(key ? message.replace(generalName(key), () => key) : message);
  return where ? `${where}${line > 0 ? `, line ${line}` : ""}: ${words}` : words;
}

let notes = 0;

/**
 * @param {Element} place
 * @param {string} words
 */
function noteBeside(place, words) {
  const note = make("p", { class: "problem", id: `problem-${++notes}` }, words);
  const control = place.querySelector("input, select, textarea");
  place.append(note);
  if (control) {
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-errormessage", note.id);
  }
}

/** @param {Element} within */
export function clearProblems(within = document.body) {
  for (const note of within.querySelectorAll(".problem, .failure:not(.lasting)")) {
    note.remove();
  }
  for (const control of within.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
  }
}

/** @param {Problem} problem */
function itemWithPlace(problem) {
  const place = placeOf(problem);
  if (place) {
    noteBeside(place, wordsOf(problem));
  }
  const link = place ? button("Show me", () => reveal(place), { class: "link" }) : false;
  return make("li", {}, wordsOf(problem), " ", link);
}

/**
 * @param {Reply} reply That of a job which failed, or was cancelled.
 * @param {(problem: Problem) => Element} itemFor
 */
function boxFor(reply, itemFor) {
  if (reply.status === "cancelled") {
    return make("p", { class: "failure quiet", role: "status" }, "Cancelled.");
  }
  return make("div", { class: "failure", role: "alert" },
    make("strong", {}, ADVICE[reply.status] || "Something needs to be put right."),
    make("ul", {}, ...reply.problems.map(itemFor),
      reply.omitted > 0 && make("li", {}, `and ${reply.omitted} more`)));
}

/**
 * Until the next job is started.
 * @param {Element} host
 * @param {Reply} reply
 */
export function showFailure(host, reply) {
  const box = boxFor(reply, itemWithPlace);
  fill(host, [box]);
  box.scrollIntoView({ block: "nearest" });
}

/**
 * For a file that could not be read, in a host beside it. This stays until it is read again.
 * @param {Element} host
 * @param {Reply} reply
 */
export function showUnread(host, reply) {
  const box = boxFor(reply, (problem) => make("li", {}, wordsOf(problem)));
  box.classList.add("lasting");
  fill(host, [box]);
}
