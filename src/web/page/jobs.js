// Runs jobs one after another, each in a worker of its own, and shows their progress.

import { byId, embedded } from "./dom.js";
import { filesFor } from "./requests.js";

const script = URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));
const bar = /** @type {HTMLProgressElement} */ (byId("progress"));

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let waiting = 0;

/** Where the keyboard was before the bar of progress came. */
let starter = document.activeElement;

/** Aborted by the Cancel button, for all the jobs that have been asked for until then. */
let cancelling = new AbortController();

/**
 * @param {Reply["status"]} status
 * @param {string} message
 * @returns {Reply}
 */
export function replyOf(status, message = "") {
  const problems = message ? [{ file: "", line: 0, key: "", message }] : [];
  return { status, problems, omitted: 0, forms: {}, files: [] };
}

/**
 * @param {Order} order
 * @param {AbortSignal} signal
 * @returns {Promise<Reply>}
 */
function inWorker(order, signal) {
  const worker = new Worker(script);
  /** @type {Promise<Reply>} */
  const ended = new Promise((resolve) => {
    signal.onabort = () => resolve(replyOf("cancelled"));
    worker.onerror = (event) => resolve(replyOf("failed", event.message));
    worker.onmessage = ({ data }) => {
      if (data.reply) {
        resolve(data.reply);
      } else {
        byId("stage").textContent = data.progress.stage;
        bar.value = data.progress.done;
      }
    };
    worker.postMessage(order);
  });
  return ended.finally(() => worker.terminate());
}

/** @param {string} title */
function showStart(title) {
  byId("doing").textContent = title;
  byId("stage").textContent = "";
  bar.removeAttribute("value");
}

/**
 * @param {string} title
 * @param {Omit<Order, "module">} order
 * @param {AbortSignal} signal
 */
async function perform(title, order, signal) {
  showStart(title);
  try {
    const module = await (compiled = compiled || WebAssembly.compile(embedded("program")));
    return signal.aborted ? replyOf("cancelled") : await inWorker({ ...order, module }, signal);
  } catch (error) {
    return replyOf("failed", String(error));
  }
}

function hideStatus() {
  if (document.activeElement === byId("cancel") && starter instanceof HTMLElement) {
    starter.focus();
  }
  byId("status").hidden = true;
}

/**
 * Shows the bar of progress until some work is done.
 * @template Outcome
 * @param {Promise<Outcome>} work
 */
export async function whileBusy(work) {
  if (waiting++ === 0) {
    showStart("Reading");
    starter = document.activeElement;
  }
  byId("status").hidden = false;
  try {
    return await work;
  } finally {
    if (--waiting === 0) {
      hideStatus();
    }
  }
}

/**
 * The job sees the files as they are now, whenever its turn comes.
 * @param {string} title Such as "Judging the bids".
 * @param {JobRequest} request
 * @param {[string, Blob][]} files
 * @returns {Promise<Reply>}
 */
export function run(title, request, files = filesFor(request)) {
  const signal = cancelling.signal;
  const done = queue.then(() => perform(title, { request, files }, signal));
  queue = done;
  return whileBusy(done);
}

export function cancelAll() {
  cancelling.abort();
  cancelling = new AbortController();
}

/**
 * The JSON form of a reply's report.
 * @param {Reply} reply
 */
export function dataOf(reply) {
  return JSON.parse(reply.forms.json || "{}");
}
