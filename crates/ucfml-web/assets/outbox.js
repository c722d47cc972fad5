// The edits that the server has not confirmed yet. They are kept in the tab's storage too, so a
// reload in the middle of typing sends them again; the server counts each number once.

/**
 * @typedef {object} Edit
 * @property {string} control
 * @property {string} action
 * @property {string} [text]
 * @property {string | null} [choice]
 * @property {boolean} [ticked]
 * @property {string} [entry]
 */

/** @typedef {Edit & { visit: number, number: number }} NumberedEdit */

const key = `ucfml-outbox:${location.pathname}`;
const visit = crypto.getRandomValues(new Uint32Array(1))[0] ?? 0;
let lastNumber = 0;
let edits = load();

/** The edits, oldest first. */
export function waiting() {
  return edits;
}

/** @param {Edit} edit */
export function add(edit) {
  // Typing sends the whole text, so it replaces earlier typing in the same box.
  const stays = (/** @type {Edit} */ old) => old.action !== "type" || old.control !== edit.control;
  lastNumber += 1;
  store([...edits.filter(stays), { ...edit, visit, number: lastNumber }]);
}

/** @param {NumberedEdit[]} confirmed */
export function remove(confirmed) {
  store(edits.filter((edit) => !confirmed.includes(edit)));
}

/** @returns {NumberedEdit[]} */
function load() {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "[]");
  } catch {
    return [];
  }
}

/** @param {NumberedEdit[]} remaining */
function store(remaining) {
  edits = remaining;
  try {
    sessionStorage.setItem(key, JSON.stringify(edits));
  } catch {
    // With storage switched off or full, the edits are still sent.
  }
}
