// Builds elements. Content goes in as nodes or as text, never as markup, so users' text stays text.

export const byId = (id) => document.getElementById(id);

function filled(node, attributes, children) {
  Object.entries(attributes).filter(([, value]) => value !== undefined).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

export const element = (name, attributes = {}, ...children) => filled(document.createElement(name), attributes, children);

export const drawn = (name, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);

export function fixed(number, decimals) {
  const text = number.toFixed(decimals);
  return Number(text) === 0 ? text.replace("-", "") : text.replace("-", "−");
}

export const signed = (number, decimals) => (Number(number.toFixed(decimals)) > 0 ? "+" : "") + fixed(number, decimals);

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function button(text, onClick, attributes = {}) {
  const node = element("button", { type: "button", ...attributes }, text);
  node.addEventListener("click", onClick);
  return node;
}

export const folded = (heading, children, attributes = {}) => element("details", attributes, element("summary", {}, heading), ...children);

/** A list of [value, text]. */
export function select(attributes, choices, value, onChange) {
  const node = element("select", attributes, ...choices.map(([code, text]) => element("option", { value: code }, text)));
  node.value = value;
  node.addEventListener("change", () => onChange(node.value));
  return node;
}

/** Replaces the content. Whatever has an id keeps the focus, and stays unfolded. */
export function refill(parent, children) {
  const focused = parent.contains(document.activeElement) && document.activeElement.id;
  const open = [...parent.querySelectorAll("details[id][open]")].map((part) => part.id);
  parent.replaceChildren(...children);
  open.forEach((id) => byId(id)?.setAttribute("open", ""));
  if (focused) byId(focused)?.focus();
}
