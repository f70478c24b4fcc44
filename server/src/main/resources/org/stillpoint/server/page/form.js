// The options, built from a process's description and from what the files hold.

import { Refusal } from "./api.js";
import { byId, element, folded, refill, select } from "./dom.js";
import { referencePicker } from "./references.js";
import { choiceTitle, optionHelp, optionTitle, reworded, stated } from "./words.js";

const MOST_SHOWN = 6;
const MOST_LISTED = 5000;

const optionsOf = (process) => Object.entries(process.inputs).filter(([, input]) => !input.schema.oneOf);

/** What an option may be, as [value, text], the blank first. Nothing if it is typed. */
function choicesOf(name, { schema }, reading) {
  const implied = reading.options?.[name];
  const codes = schema.type === "boolean" ? ["false", "true"] : schema.enum;
  if (codes) {
    const fallback = String(implied ?? schema.default);
    return [["", choiceTitle(name, fallback)], ...codes.filter((code) => code !== fallback).map((code) => [code, choiceTitle(name, code)])];
  }
  const epochs = reading.epochs ?? [];
  const [blank, labels] = {
    initial: [`First: ${epochs[0]}`, epochs],
    current: [`Last: ${epochs.at(-1)}`, epochs],
    origin: ["Automatic", (reading.marks ?? []).map((mark) => mark.id)],
  }[name] ?? ["", []];
  return labels.length > 0 && labels.length <= MOST_LISTED ? [["", implied ?? blank], ...labels.map((label) => [label, label])] : undefined;
}

function control(name, input, { given, reading, references, set }) {
  const attributes = { id: `input-${name}`, "aria-describedby": `error-${name} help-${name}` };
  if (name === "reference" && reading.marks?.length > 0) return referencePicker(attributes, references);
  const value = given[name] ?? "";
  const choices = choicesOf(name, input, reading);
  if (choices) {
    const unlisted = choices.some(([code]) => code === value) ? [] : [[value, input.schema.enum ? choiceTitle(name, value) : value]];
    return select(attributes, [...choices, ...unlisted], value, (code) => set({ [name]: code }));
  }
  const box = element("input", { ...attributes, type: "text", value, placeholder: reading.options?.[name] ?? input.schema.default });
  box.addEventListener("input", () => (given[name] = box.value.trim()));
  box.addEventListener("change", () => box.isConnected && set({ [name]: box.value.trim() }));
  return box;
}

/** The state holds the options given so far, the reading of the files, the reference points, and set() for a change. */
export function buildForm(process, state) {
  const field = ([name, input]) => {
    const widget = control(name, input, state);
    const help = element("p", { id: `help-${name}`, class: "help" });
    const explain = () => (help.textContent = reworded(
      optionHelp(name, input, widget.tagName === "SELECT", widget.value || (state.reading.options?.[name] ?? input.schema.default)), process.inputs));
    widget.addEventListener("change", explain);
    explain();
    if (widget.id === "references") help.textContent = "These points should stand still. Tick them here, or click them on the preview's map.";
    return element("div", { class: "option" }, element("label", { for: `input-${name}`, id: `label-${name}` }, optionTitle(input)), widget,
      element("p", { id: `error-${name}`, class: "error", role: "alert" }), help);
  };
  const options = optionsOf(process);
  const basic = options.filter(([, input]) => !input.keywords?.includes("advanced")).slice(0, MOST_SHOWN);
  const rest = options.filter((option) => !basic.includes(option));
  const headings = [...new Set(rest.map(([, input]) => stated(input, "group")))];
  refill(byId("inputs"), basic.map(field));
  refill(byId("advanced"), headings.map((heading) => {
    const members = rest.filter(([, input]) => stated(input, "group") === heading);
    return folded(heading, members.map(field), { id: `group-${heading.replace(/\W/g, "")}`, "data-options": members.map(([name]) => name).join(" ") });
  }));
  markChanged(state.given);
}

/** A folded group says how many of its options are set, so that none acts unseen. */
export function markChanged(given) {
  const count = (group) => group.dataset.options.split(" ").filter((name) => given[name]).length;
  const groups = [...byId("advanced").children];
  const mark = (part, changed) => (part.firstElementChild.dataset.changed = changed ? ` (${changed} set)` : "");
  groups.forEach((group) => mark(group, count(group)));
  mark(byId("more"), groups.reduce((sum, group) => sum + count(group), 0));
}

/** The given options that the process has. The others are left out, so that a file's own settings apply. */
export function optionValues(process, given) {
  const values = optionsOf(process).filter(([name]) => given[name]);
  for (const [name, input] of values) {
    const text = given[name];
    if (input.schema.type === "number" && text !== "none" && !(/^[\d.e+-]+$/i.test(text) && Number.isFinite(Number(text)))) {
      throw new Refusal(`${stated(input, "label")} must be a number such as 0.5.`, name);
    }
  }
  return Object.fromEntries(values.map(([name]) => [name, given[name]]));
}

export function clearErrors() {
  document.querySelectorAll(".error").forEach((place) => place.replaceChildren());
  document.querySelectorAll("[aria-invalid]").forEach((faulty) => faulty.removeAttribute("aria-invalid"));
}

/** Puts the message beside the option at fault, if the form has it. */
export function showError(name, message) {
  const faulty = byId(`input-${name}`);
  if (!faulty) return false;
  byId(`error-${name}`).textContent = message;
  for (let part = faulty.closest("details"); part; part = part.parentElement.closest("details")) part.open = true;
  faulty.setAttribute("aria-invalid", "true");
  faulty.scrollIntoView({ block: "center" });
  faulty.focus();
  return true;
}
