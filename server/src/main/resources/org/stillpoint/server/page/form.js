// The form, built from a process's description.

import { json, Refusal, request } from "./api.js";
import { byId, element } from "./dom.js";
import { layerValues } from "./files.js";

const control = (name) => byId(`input-${name}`);
const isLayer = (input) => Boolean(input.schema.oneOf);

function dropZone(picker) {
  const names = element("p", { class: "help" });
  const zone = element("div", { class: "drop" }, picker, names);
  const update = () => {
    names.textContent = [...picker.files].map((file) => file.name).join(", ") || "Or drop files here: of a shapefile, all its parts.";
  };
  picker.addEventListener("change", update);
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    picker.files = event.dataTransfer.files;
    update();
  });
  update();
  return zone;
}

function field(name, input) {
  const attributes = { id: `input-${name}`, "aria-describedby": `error-${name} help-${name}` };
  const choices = input.schema.type === "boolean" ? [false, true] : input.schema.enum;
  let widget = element("input", { ...attributes, type: "text", placeholder: input.schema.default ?? "" });
  if (isLayer(input)) {
    widget = dropZone(element("input", { ...attributes, type: "file", multiple: "" }));
  } else if (choices) {
    widget = element("select", attributes, ...choices.map((choice) =>
      element("option", choice === input.schema.default ? { value: "", selected: "" } : { value: choice }, String(choice))));
  }
  return element("div", {},
    element("label", { for: attributes.id }, input.title),
    widget,
    element("p", { id: `error-${name}`, class: "error", role: "alert" }),
    element("p", { id: `help-${name}`, class: "help" }, input.description));
}

function setFiles(name, files) {
  const transfer = new DataTransfer();
  files.forEach((file) => transfer.items.add(file));
  control(name).files = transfer.files;
  control(name).dispatchEvent(new Event("change"));
}

/** Files that were chosen stay, so that one survey can go through several analyses. */
export function buildForm(process) {
  const inputs = Object.entries(process.inputs);
  const kept = inputs.filter(([, input]) => isLayer(input)).map(([name]) => [name, [...(control(name)?.files ?? [])]]);
  const fields = (advanced) => inputs.filter(([, input]) => Boolean(input.keywords?.includes("advanced")) === advanced)
    .map(([name, input]) => field(name, input));
  byId("about").textContent = process.description;
  byId("inputs").replaceChildren(...fields(false));
  byId("advanced").replaceChildren(...fields(true));
  kept.forEach(([name, files]) => setFiles(name, files));
}

export async function takeSample(process, other) {
  const route = `samples/${process.id}${other ? `/${other}` : ""}`;
  const sample = await json(route);
  const files = await Promise.all(sample.files.map(async (name) =>
    new File([await (await request(`${route}/${name}`)).blob()], name)));
  for (const [name, input] of Object.entries(process.inputs)) {
    if (isLayer(input)) {
      setFiles(name, files.filter((file) => sample[name].includes(file.name)));
    } else {
      control(name).value = sample.options[name] ?? "";
    }
  }
}

function literal(name, input) {
  const text = control(name).value.trim();
  if (text && input.schema.type === "number" && !(/^[\d.e+-]+$/i.test(text) && Number.isFinite(Number(text)))) {
    throw new Refusal(`${input.title} must be a number such as 0.5.`, name);
  }
  return text;
}

/** Options at their defaults are left out, so that a file's own settings apply. */
export async function readForm(process) {
  const values = await Promise.all(Object.entries(process.inputs).map(async ([name, input]) =>
    [name, isLayer(input) ? await layerValues([...control(name).files]) : literal(name, input)]));
  return Object.fromEntries(values.filter(([, value]) => value.length > 0));
}

export function clearErrors() {
  document.querySelectorAll(".error").forEach((place) => place.replaceChildren());
  document.querySelectorAll("[aria-invalid]").forEach((faulty) => faulty.removeAttribute("aria-invalid"));
}

/** Beside the input at fault, or else above the buttons. */
export function showError(problem) {
  const faulty = control(problem.input);
  byId(faulty ? `error-${problem.input}` : "error").textContent = problem.message;
  if (faulty) {
    byId("more").open ||= byId("more").contains(faulty);
    faulty.setAttribute("aria-invalid", "true");
    faulty.scrollIntoView({ block: "center" });
    faulty.focus();
  }
}
