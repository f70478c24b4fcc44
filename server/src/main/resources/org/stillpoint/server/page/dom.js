// Builds elements. Content goes in as nodes or as text, never as markup, so users' text stays text.

export const byId = (id) => document.getElementById(id);

function filled(node, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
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

/** A field's value for people. */
export function spelt(field, value) {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "number" || field.endsWith("_no")) return String(value ?? "");
  if (field.startsWith("p_")) return value.toPrecision(2);
  return fixed(value, field.endsWith("_m") ? 5 : 2);
}
