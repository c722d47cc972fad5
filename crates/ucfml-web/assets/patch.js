// Makes the page match the server's HTML while keeping the elements that are in both, because an
// element that is replaced or moved loses the focus, the cursor and its undo history.

/**
 * @param {Element} root
 * @param {string} html The new content of `root`.
 * @param {Element | null} typing The box that is being typed in, whose text is left alone.
 */
export function patch(root, html, typing) {
  const template = document.createElement("template");
  template.innerHTML = html;
  const focusedId = document.activeElement?.id;
  const newFocused = focusedId ? template.content.getElementById(focusedId) : null;

  /**
   * @param {Node} parent
   * @param {Node} model
   */
  function patchChildren(parent, model) {
    const pairs = pair([...parent.childNodes], [...model.childNodes], newFocused);
    for (const [node, wanted] of pairs) {
      if (node !== wanted) patchNode(node, wanted);
    }
    arrange(parent, pairs.map(([node]) => node));
  }

  /**
   * @param {Node} node
   * @param {Node} model
   */
  function patchNode(node, model) {
    if (node instanceof Element && model instanceof Element) {
      // Patching the children takes options out of the model, which changes its value.
      const value = model instanceof HTMLSelectElement ? model.value : model.getAttribute("value");
      copyAttributes(node, model);
      patchChildren(node, model);
      if (node !== typing) setState(node, value ?? "", model.hasAttribute("checked"));
    } else if (node.nodeValue !== model.nodeValue) {
      node.nodeValue = model.nodeValue;
    }
  }

  patchChildren(root, template.content);
}

/**
 * Pairs each wanted node with the old one that becomes it, or with itself if it is new. Nodes go by
 * their id, and those without one by their order.
 *
 * @param {ChildNode[]} old
 * @param {ChildNode[]} wanted
 * @param {Element | null} newFocused The counterpart of the focused element in the new HTML.
 * @returns {[ChildNode, ChildNode][]}
 */
function pair(old, wanted, newFocused) {
  // Sections have no id, so the one that holds the focus is known by that.
  const oldHolder = old.find((node) => node.contains(document.activeElement));
  const newHolder = wanted.find((node) => node.contains(newFocused));
  const holder = oldHolder && newHolder && keyOf(oldHolder) === keyOf(newHolder) ? oldHolder : null;

  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (const node of old.filter((node) => node !== holder).reverse()) {
    const alike = spare.get(keyOf(node)) ?? [];
    alike.push(node);
    spare.set(keyOf(node), alike);
  }
  return wanted.map((node) => {
    const match = holder && node === newHolder ? holder : spare.get(keyOf(node))?.pop();
    return [match ?? node, node];
  });
}

/** @param {Node} node */
function keyOf(node) {
  return node instanceof Element ? `${node.nodeName}#${node.id}` : node.nodeName;
}

/**
 * Makes `children` the children of `parent`. The one that holds the focus stays where it is, and
 * the others move around it.
 *
 * @param {Node} parent
 * @param {ChildNode[]} children
 */
function arrange(parent, children) {
  const kept = new Set(children);
  for (const node of [...parent.childNodes]) {
    if (!kept.has(node)) node.remove();
  }
  let next = parent.firstChild;
  for (const child of children) {
    if (child === next || child.contains(document.activeElement)) next = child.nextSibling;
    else parent.insertBefore(child, next);
  }
}

/**
 * @param {Element} element
 * @param {Element} model
 */
function copyAttributes(element, model) {
  for (const name of element.getAttributeNames()) {
    if (!model.hasAttribute(name)) element.removeAttribute(name);
  }
  for (const { name, value } of model.attributes) {
    if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
}

/**
 * A control that has been used no longer follows its attributes.
 *
 * @param {Element} element
 * @param {string} value
 * @param {boolean} checked
 */
function setState(element, value, checked) {
  if (element instanceof HTMLInputElement) element.checked = checked;
  if (element instanceof HTMLInputElement || element instanceof HTMLSelectElement) {
    if (element.value !== value) element.value = value;
  }
}
