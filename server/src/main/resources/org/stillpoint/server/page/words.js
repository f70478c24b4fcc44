// Plain words for fields, options and their values.

import { json } from "./api.js";
import { fixed, signed } from "./dom.js";

const VERTICAL = ["up_mm", "fcast_mm", "rate_mmyr", "rate_now", "step_mm"];

let entries = new Map();

export async function loadWords() {
  entries = new Map((await json("assets/dictionary.json")).map((entry) => [entry.key, entry]));
}

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const valueWords = (field, code) => entries.get(`${field}=${code}`);

/** The words for the fields of one layer. The user's own attributes keep their names and their values. */
export class Vocabulary {
  constructor(layer, fields, attributes) {
    this.layer = layer;
    const renamed = (name) => (fields.includes(`in_${name}`) ? `in_${name}` : name);
    this.own = new Map(attributes.filter((name) => name !== "id" && name !== "frame").map((name) => [renamed(name), name]));
  }

  entry(field) {
    return this.own.has(field) ? undefined : entries.get(`${this.layer}.${field}`) ?? entries.get(field);
  }

  title(field) {
    return this.entry(field)?.title ?? this.own.get(field) ?? field;
  }

  help(field) {
    return this.entry(field)?.help ?? "This is an attribute of your own.";
  }

  /** The row tells whether a rate or a forecast is vertical, and so has a direction. */
  spelt(field, row) {
    const value = row[field];
    if (value === null || value === undefined) return "";
    if (!this.entry(field)) return String(value);
    if (typeof value === "boolean") return value ? "yes" : "no";
    if (typeof value !== "number") return valueWords(field, value)?.label ?? (field === "id" ? value : String(value).replace(/T00:00(:00)?Z?$/, ""));
    if (field.startsWith("p_")) return value < 0.001 ? "< 0.001" : fixed(value, 3);
    if (field.endsWith("_pct")) return String(Math.floor(value));
    if (field === "up_mm" || (!("horiz_mm" in row) && [...VERTICAL, "maybe_mm"].includes(field))) {
      return signed(value, 2) + (Math.abs(value) < 0.005 ? "" : value < 0 ? " ↓" : " ↑");
    }
    if (Number.isInteger(value) && !/_mm?$/.test(field)) return fixed(value, 0);
    return fixed(value, field.endsWith("_deg") && /^l/.test(field) ? 9 : field.endsWith("_m") ? 4 : 2);
  }
}

/** An option's label, unit or group, from the process's description. */
export const stated = (input, role) => input.metadata?.find((item) => item.role === role)?.title;

export const optionTitle = (input) => [stated(input, "label"), stated(input, "unit")].filter(Boolean).join(", ");

export const choiceTitle = (name, code) => capital(valueWords(name, code)?.label ?? { true: "yes", false: "no" }[code] ?? code);

/** An option's help. A list shows its blank, and of its choices only the chosen one is explained. */
export function optionHelp(name, input, listed, chosen) {
  const sentences = input.description.split(/(?<=\.) (?=[A-Z])/).filter((sentence) => !listed || !sentence.startsWith("Blank"));
  if (!input.schema.enum) return sentences.join(" ");
  const general = sentences.slice(0, 1).filter((sentence) => !/^With |^The method /.test(sentence));
  const automatic = sentences.find((sentence) => chosen === "auto" && sentence.startsWith("With auto, "));
  return [...general, automatic?.replace("With auto", "If automatic") ?? valueWords(name, chosen)?.help ?? ""].join(" ");
}

/** The server's sentences name options as a script would. This names them as the form does. */
export function reworded(sentence, inputs) {
  const known = (name) => Object.hasOwn(inputs, name) && stated(inputs[name], "label");
  const named = (name) => (known(name) ? `“${optionTitle(inputs[name])}”` : name);
  return sentence
    .replace(/ \(mu_[ar]\)/g, "")
    .replace(/\b([a-z]+_[a-z_]+) = (?=\d)/g, (all, name) => (known(name) ? "" : all))
    .replace(/\(--([a-z-]+) ([\d.]+)\)/g, (all, flag, value) => (known(flag.replaceAll("-", "_")) ? `(${value})` : all))
    .replace(/\b([a-z_]+)=([a-z]+)\b/g, (all, name, code) =>
      (known(name) && (inputs[name].schema.enum ?? ["true", "false"]).includes(code) ? `${named(name)}: “${choiceTitle(name, code)}”` : all))
    .replace(/\b(options? )([a-z_]+(?:(?:,| and| or) [a-z_]+)*)/g, (all, lead, names) => lead + names.replace(/[a-z_]+/g, named))
    .replace(/(?<=[( ])-(?=\d+\.\d+ mm)/g, "−");
}
