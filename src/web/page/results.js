// A result: the library's own report in a frame, with the means to save and print it. It is marked
// as out of date once anything that it was made from has changed.

import { button, byId, download, fill, make } from "./dom.js";
import { scenarioFolder } from "./files.js";
import { dataOf, replyOf, run } from "./jobs.js";
import { clearProblems, showFailure, withoutCommand } from "./problems.js";
import { on, project, recordsHaveChanged } from "./project.js";

/** @type {["html" | "csv" | "svg" | "json", string, string][]} */
const FORMS = [
  ["html", "Save the report", "text/html"],
  ["csv", "Save the table (CSV)", "text/csv"],
  ["svg", "Save the plot (SVG)", "image/svg+xml"],
  ["json", "Save the figures (JSON)", "application/json"],
];

/** No script runs in it. It grows with its report, so that only the page scrolls. */
function frameFor(/** @type {string} */ title, /** @type {string} */ srcdoc) {
  const frame = make("iframe", { title, sandbox: "allow-same-origin allow-modals", srcdoc });
  frame.addEventListener("load", () => {
    const root = /** @type {Document} */ (frame.contentDocument).documentElement;
    new ResizeObserver(() => {
      frame.style.height = `${root.offsetHeight + 24}px`;
    }).observe(root);
  });
  return frame;
}

/**
 * What a result rests on, as a list that changes if any part does: the request, the records, and
 * the files that the request or the scenario names.
 * @param {JobRequest} request
 */
function inputsOf(request) {
  const named = JSON.stringify([request, [...project.keys.values()]]);
  const isNamed = (/** @type {string} */ path) => named.includes(JSON.stringify(path).slice(1, -1));
  const start = scenarioFolder().length;
  const files = [...project.files].filter(([path]) => isNamed(path) || isNamed(path.slice(start)));
  return [JSON.stringify(request), recordsHaveChanged(), ...files.map(([, blob]) => blob)];
}

/**
 * A report lists them at its end, where they are easily missed.
 * @param {Reply} reply
 */
export function warningsOf(reply) {
  /** @type {string[]} */
  const warnings = dataOf(reply).warnings;
  return warnings.map((text) => make("p", { class: "warning" }, withoutCommand(text)));
}

export class Result {
  /**
   * @param {string} name Of its files. Its place in the page has the id "NAME-result".
   * @param {string} title
   * @param {string} doing
   * @param {() => JobRequest | string} request As things now stand, or what is missing.
   */
  constructor(name, title, doing, request) {
    this.name = name;
    this.title = title;
    this.doing = doing;
    this.request = request;
    this.failure = make("div");
    this.panel = make("details", { class: "result", hidden: "" });
    /** @type {{request: JobRequest, inputs: unknown[], reply: Reply} | undefined} */
    this.last = undefined;
    byId(`${name}-result`).append(this.failure, this.panel);
    this.step = /** @type {Element} */ (this.panel.closest("section"));
    on("change", () => this.mark());
    on("open", () => this.forget());
    results.push(this);
  }

  forget() {
    this.last = undefined;
    this.panel.hidden = true;
    fill(this.panel, []);
    this.mark();
  }

  isFresh() {
    const request = this.request();
    if (!this.last || typeof request === "string") {
      return false;
    }
    const before = this.last.inputs;
    const now = inputsOf(request);
    return now.length === before.length && now.every((input) => before.includes(input));
  }

  mark() {
    this.panel.classList.toggle("stale", this.last !== undefined && !this.isFresh());
    const link = /** @type {Element} */ (document.querySelector(`nav [data-step=${this.step.id}]`));
    link.classList.toggle("stale", this.step.querySelector(".result.stale") !== null);
  }

  /** @param {Reply} reply */
  show(reply) {
    const frame = frameFor(this.title, reply.forms.html || "");
    const print = () => /** @type {Window} */ (frame.contentWindow).print();
    const savers = FORMS.filter(([form]) => reply.forms[form]).map(([form, label, type]) => {
      const file = new Blob([reply.forms[form] || ""], { type });
      return button(label, () => download(`${this.name}.${form}`, file), { "data-form": form });
    });
    fill(this.panel, [
      make("summary", {}, make("h2", {}, this.title)),
      make("p", { class: "out-of-date", role: "status" },
        make("strong", {}, "Out of date."), " An input has changed since this was made. ",
        button("Bring it up to date", () => this.update(), { class: "link" })),
      make("div", { class: "actions" }, ...savers, button("Print", print)),
      ...warningsOf(reply),
      frame,
    ]);
    this.panel.dataset.seconds = String(reply.seconds);
    this.panel.hidden = false;
  }

  /** Does the job, and shows its report or its problems. An older report stays after a failure. */
  async run() {
    const request = this.request();
    clearProblems();
    if (typeof request === "string") {
      showFailure(this.failure, replyOf("bad input", request));
      return undefined;
    }
    const inputs = inputsOf(request);
    const reply = await run(this.doing, request);
    if (reply.status !== "ok") {
      showFailure(this.failure, reply);
      return undefined;
    }
    this.last = { request, inputs, reply };
    this.show(reply);
    this.panel.open = true;
    this.mark();
    return reply;
  }

  /** The same at the user's wish, who then wants to see it and not its neighbours. */
  async update() {
    const form = /** @type {HTMLFormElement} */ (this.step.querySelector("form"));
    if (!form.reportValidity() || !await this.run()) {
      return;
    }
    for (const other of this.step.querySelectorAll("details.result")) {
      other.toggleAttribute("open", other === this.panel);
    }
    byId("said").textContent = `Ready: ${this.title}`;
    if (!this.step.hasAttribute("hidden")) {
      /** @type {HTMLElement} */ (this.panel.firstChild).focus({ preventScroll: true });
      this.panel.scrollIntoView();
    }
  }
}

/** @type {Result[]} */
export const results = [];

/**
 * For a result's request, where the job needs a scenario.
 * @param {() => JobRequest | string} request
 */
export function withScenario(request) {
  const missing = "There is no scenario yet. Describe the service in step 1, or open one.";
  return () => (project.scenario ? request() : missing);
}
