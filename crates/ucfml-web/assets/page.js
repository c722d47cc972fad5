// Sends what the user does to the server and shows its replies. It knows nothing of the form's
// rules. Only one request is under way at a time, so replies cannot overtake each other.

import * as outbox from "./outbox.js";
import { patch } from "./patch.js";

/**
 * @typedef {object} Reply
 * @property {string} title
 * @property {string} page
 * @property {string | null} focus
 * @property {string | null} dialog
 */

const RETRY_MILLISECONDS = 2000;
const CONTROLS = "input, select, button:not(.icon)";
const TOO_LARGE = "That text is too long. Shorten it to go on.";
const UNREACHABLE =
  "The program behind this page does not answer, so your latest changes are not checked or saved.";

const page = /** @type {HTMLElement} */ (document.getElementById("page"));
const connection = /** @type {HTMLElement} */ (document.getElementById("connection"));
const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("dialog"));

let busy = false;
let retry = 0;
let wantsRefresh = false;
/** @type {{ reviewed: string | null } | null} A Save that waits for the edits before it. */
let wantedSave = null;
/** @type {Element | null} The focused box, once something has been typed in it. */
let typing = null;
/** @type {Element | null} What had the focus at the last edit or Save. */
let origin = null;

page.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLInputElement) || target.type !== "text") return;
  typing = target;
  // Half of a surrogate pair is not text, and JSON readers refuse it.
  edit(target, { action: "type", text: target.value.replace(/\p{Surrogate}/gu, "\uFFFD") });
});

page.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
  if (target instanceof HTMLInputElement && target.type === "checkbox") {
    edit(target, { action: "tick", choice: target.value, ticked: target.checked });
  } else if (target.type !== "text") {
    edit(target, { action: "pick", choice: target.value || null });
  }
});

page.addEventListener("focusout", () => (typing = null));
page.addEventListener("submit", (event) => event.preventDefault());

document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest("button") : null;
  if (!button || button.getAttribute("aria-disabled") === "true") return;
  const { action = "", entry, reviewed = null } = button.dataset;
  if (dialog.contains(button)) dialog.close();
  if (action === "save") save(reviewed);
  else if (action !== "close") edit(button, { action, entry });
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  event.preventDefault();
  if (!dialog.open) save(null);
});

// Another tab may have changed the answers in the meantime.
document.addEventListener("visibilitychange", () => {
  if (document.hidden) return;
  wantsRefresh = true;
  void send();
});

void send();

/**
 * @param {HTMLElement} element
 * @param {Omit<import("./outbox.js").Edit, "control">} details
 */
function edit(element, details) {
  outbox.add({ control: element.dataset.control ?? "", ...details });
  origin = document.activeElement;
  void send();
}

/** @param {string | null} reviewed Names the changes that the user has agreed to. */
function save(reviewed) {
  wantedSave = { reviewed };
  origin = document.activeElement;
  void send();
}

async function send() {
  if (busy) return;
  clearTimeout(retry);
  setBusy(true);
  try {
    while (outbox.waiting().length > 0 || wantsRefresh || wantedSave) show(await nextRequest());
    connection.textContent = "";
  } catch (error) {
    // The edits are sent again. A Save is not, because nobody expects it later.
    wantedSave = null;
    connection.textContent = error instanceof RangeError ? TOO_LARGE : UNREACHABLE;
    retry = setTimeout(send, RETRY_MILLISECONDS);
  } finally {
    setBusy(false);
  }
}

/** @param {boolean} value */
function setBusy(value) {
  busy = value;
  page.setAttribute("aria-busy", String(value));
}

async function nextRequest() {
  const edits = outbox.waiting();
  if (edits.length > 0 || wantsRefresh) {
    const reply = await post("edit", edits);
    wantsRefresh = false;
    outbox.remove(edits);
    return reply;
  }
  const request = wantedSave;
  wantedSave = null;
  return post("save", request);
}

/**
 * @param {string} address
 * @param {unknown} content
 * @returns {Promise<Reply>}
 */
async function post(address, content) {
  const body = new Blob([JSON.stringify(content)], { type: "application/json" });
  // The server may cut off a larger request before its refusal can be read.
  if (body.size > Number(page.dataset.largestRequest)) throw new RangeError(TOO_LARGE);
  const response = await fetch(address, { method: "POST", body });
  if (!response.ok) throw new Error(response.statusText);
  return response.json();
}

/** @param {Reply} reply */
function show(reply) {
  // A reply that does not know of the latest edits would undo them on the page.
  if (outbox.waiting().length === 0) {
    const focused = document.activeElement;
    document.title = reply.title;
    patch(page, reply.page, typing);
    // Someone who has already moved on keeps their place.
    if (reply.focus && focused === origin) moveFocus(reply.focus);
    else if (focused?.matches("button.icon")) focused.scrollIntoView({ block: "nearest" });
  }
  if (reply.dialog) {
    dialog.innerHTML = reply.dialog;
    dialog.showModal();
  }
}

/** @param {string} id A control, a group of controls or a notice. */
function moveFocus(id) {
  const element = document.getElementById(id);
  const target = element?.querySelector(CONTROLS) ?? element;
  if (!(target instanceof HTMLElement)) return;
  target.focus({ preventScroll: true });
  (element?.closest(".field") ?? target).scrollIntoView({ block: "nearest" });
}
