// Builds elements. Text only ever enters the page as text nodes, so no id or label can become markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** An id, kept apart from the writing direction of the text around it. */
export const isolated = (id) => element("bdi", {}, id);

/** The address of a node's view within this page. */
export const hashOf = (id) => `#${new URLSearchParams({ node: id })}`;

export const nodeLink = (id) => element("a", { href: hashOf(id), title: id }, isolated(id));

/** Sets the length, from 0 to 1, that the style sheets give a bar or a line. */
export function withShare(target, share) {
  target.style.setProperty("--share", share);
  return target;
}

/** Makes these the parent's children, and leaves in place those that are there, so that they keep the focus. */
export function arrange(parent, children) {
  const focused = document.activeElement;
  [...parent.children].filter((child) => !children.includes(child)).forEach((child) => child.remove());
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
  if (focused !== document.activeElement && parent.contains(focused)) focused.focus();
}

export const count = (number) => number.toLocaleString("en-US");

export const score = (number) => (number > 0 && number < 0.001 ? number.toExponential(1) : number.toFixed(3));
