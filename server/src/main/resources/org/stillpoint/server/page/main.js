// Ties the files, the options and the server together.

import { execute, json, read, Refusal } from "./api.js";
import { button, byId, element, refill } from "./dom.js";
import { acceptFiles, Files } from "./files.js";
import { buildForm, clearErrors, markChanged, optionValues, showError } from "./form.js";
import { showPreview } from "./preview.js";
import { References } from "./references.js";
import { clearResult, fetchResult, showResult, wantedOutputs } from "./result.js";
import { fetchSample, listSamples } from "./samples.js";
import { loadWords, reworded } from "./words.js";

const INSPECT = "stillpoint:Inspect";
/** Beside those of Inspect, these options change how the files are read. */
const ALSO_READ = ["regressors", "new_epoch", "drop_epochs", "same_epoch", "forget"];

const processes = new Map();
const state = { files: new Files(), given: {}, reading: {}, references: null, set, assign };
/** Whether the files are a sample, the user chose the analysis, the reading is out of date, and a change runs at once. */
const now = { sample: false, chosen: false, unread: false, live: false };
let task = new AbortController();

const process = () => processes.get(byId("process").value);
const plain = (sentence) => reworded(sentence, Object.assign({}, ...[...processes.values(), process()].map((each) => each?.inputs)));
const isRead = (name) => name !== "reference" && (name in processes.get(INSPECT).inputs || ALSO_READ.includes(name));

function showProgress(message, percent) {
  byId("working").hidden = false;
  byId("stage").textContent = message;
  if (percent === undefined) byId("progress").removeAttribute("value");
  else byId("progress").value = percent;
}

function view(name) {
  for (const other of ["preview", "result"]) {
    byId(other).hidden = other !== name;
    byId(`show-${other}`).setAttribute("aria-pressed", other === name);
  }
}

function dropResult() {
  clearResult();
  byId("views").hidden = true;
  view("preview");
}

/** A question's answers are buttons. Any other fault stands beside its option, if it has one. */
function ask({ message, input, choices = [] }) {
  if (choices.length === 0 && input !== "fields" && showError(input, plain(message))) return;
  byId("question").replaceChildren(element("p", {}, plain(message)),
    ...choices.map((choice) => button(choice.label, () => {
      const fields = [...new Set([state.given.fields, choice.options.fields].filter(Boolean).join(",").split(","))].join(",");
      now.unread = true;
      set({ ...choice.options, fields });
      byId("run").focus();
    })));
  byId("question").focus();
}

/** Does one thing at a time: a new task stops the one before. No result stays that the options don't match. */
async function act(work) {
  task.abort();
  const mine = (task = new AbortController());
  clearErrors();
  byId("question").replaceChildren();
  document.body.toggleAttribute("data-busy", true);
  try {
    await work(mine.signal);
    if (task === mine) byId("stage").textContent = "";
  } catch (problem) {
    if (task !== mine) return;
    dropResult();
    byId("stage").textContent = mine.signal.aborted ? "Cancelled." : "";
    if (!mine.signal.aborted) ask(problem);
  }
  if (task !== mine) return;
  if (document.activeElement === byId("cancel")) byId("run").focus();
  byId("working").hidden = true;
  document.body.toggleAttribute("data-busy", false);
}

const withFiles = (work, signal) => state.files.sent(work, (name) => showProgress(`Sending ${name}`), signal);

/** The proposed analysis comes first, then the others that suit the files. */
function offerAnalyses() {
  const { proposal } = state.reading;
  const fitting = proposal ? [proposal.process, ...(proposal.others ?? [])].filter((id) => processes.has(id)) : [];
  const chosen = now.chosen || fitting.length === 0 ? byId("process").value : fitting[0];
  const group = (label, ids) => (ids.length === 0 ? [] : [element("optgroup", { label }, ...ids.map((id) => element("option", { value: id }, processes.get(id).title)))]);
  byId("process").replaceChildren(...group("For these files", fitting), ...group("Others", [...processes.keys()].filter((id) => id !== INSPECT && !fitting.includes(id))));
  if (chosen && chosen !== INSPECT) byId("process").value = chosen;
  showOptions();
}

function showOptions() {
  const { proposal } = state.reading;
  byId("about").textContent = proposal?.process === process().id ? `Proposed: ${plain(proposal.why)}` : process().description;
  buildForm(process(), state);
}

function showReading(reading) {
  state.reading = reading;
  state.references = new References(reading.marks ?? [], state.given.reference ?? reading.options?.reference, (reference) => set({ reference }));
  dropResult();
  offerAnalyses();
  showPreview(state, plain);
}

async function readFiles(signal) {
  const options = Object.fromEntries(Object.entries(state.given).filter(([name, text]) => text && isRead(name)));
  const reading = await withFiles(() => {
    showProgress("Reading the files");
    return read(state.files.all.map(({ href, input }) => ({ href, input })), options, signal);
  }, signal);
  signal.throwIfAborted();
  showReading(reading);
  const { question } = reading;
  if (question) throw new Refusal(question.message, question.choices?.length > 0 || state.given[question.input] ? question.input : "", question.choices);
  now.unread = false;
}

async function run(signal) {
  if (now.unread) await readFiles(signal);
  const analysis = process();
  const options = optionValues(analysis, state.given);
  const layer = (name) => [...new Set(state.reading.files.filter(({ input }) => input === name).map(({ href }) => href))].map((href) => ({ href }));
  const links = await withFiles(async () => {
    // The server knows from the reading which layers of an upload to take.
    if (state.reading.files.some(({ href }) => !state.files.all.some((file) => file.href === href))) await readFiles(signal);
    const layers = ["points", "observations"].map((name) => [name, layer(name)]).filter(([, hrefs]) => hrefs.length > 0);
    return execute(analysis.id, { ...Object.fromEntries(layers), ...options }, wantedOutputs(analysis, byId("format").value),
      (job) => showProgress(job.message, job.progress), signal);
  }, signal);
  const result = await fetchResult(analysis, links, signal);
  signal.throwIfAborted();
  byId("views").hidden = false;
  view("result");
  showResult(result, state, plain);
}

function refresh() {
  if (now.live) act(run);
  else if (now.unread) act(readFiles);
}

function set(options) {
  Object.assign(state.given, options);
  now.unread ||= Object.keys(options).some(isRead);
  markChanged(state.given);
  refresh();
}

/** Only one file holds the points. */
function assign(file, input) {
  state.files.all.filter((other) => input === "points" && other.input === input).forEach((other) => delete other.input);
  file.input = input;
  now.unread = true;
  refresh();
}

function listFiles() {
  const { all } = state.files;
  document.body.classList.toggle("empty", all.length === 0);
  byId("samples").open = all.length === 0;
  refill(byId("files"), all.map((file) => element("li", {}, element("span", {}, file.name), button("×", () => {
    state.files.remove(file);
    byId("picker").focus();
    act(filesChanged);
  }, { "aria-label": `Remove ${file.name}`, title: "Remove" }))));
}

function startAnew() {
  state.files.all = [];
  state.given = {};
  now.sample = now.chosen = false;
}

async function filesChanged(signal) {
  Object.assign(now, { unread: true, live: false });
  if (state.files.all.length === 0) startAnew();
  listFiles();
  showReading({});
  if (state.files.all.length > 0) await readFiles(signal);
}

async function takeSample(analysis, other, signal) {
  const sample = await fetchSample(analysis, other, signal);
  startAnew();
  state.files.add(sample.files);
  state.files.all.forEach((file) => (file.input = sample.points.includes(file.name) ? "points" : "observations"));
  state.given = sample.options;
  now.sample = true;
  now.chosen = analysis.id !== INSPECT;
  if (now.chosen) byId("process").value = analysis.id;
  await filesChanged(signal);
  byId("run").focus();
}

async function start() {
  const [list] = await Promise.all([json("ogcapi/processes?limit=100"), loadWords()]);
  const described = await Promise.all(list.processes.filter(({ id }) => id !== "echo").map(({ id }) => json(`ogcapi/processes/${id}`)));
  described.forEach((description) => processes.set(description.id, description));
  offerAnalyses();
  await listSamples(described.map(({ id, title }) => ({ id, title: id === INSPECT ? "A spreadsheet of heights" : title })),
    (analysis, other) => act((signal) => takeSample(analysis, other, signal)));
}

const started = act(start);
acceptFiles(byId("picker"), async (dropped) => {
  await started;
  // Nobody wants a sample's measurements or options mixed into their own.
  if (now.sample) startAnew();
  state.files.add(dropped);
  act(filesChanged);
});
byId("process").addEventListener("change", () => {
  now.chosen = true;
  showOptions();
  refresh();
});
byId("format").addEventListener("change", refresh);
byId("cancel").addEventListener("click", () => task.abort());
["preview", "result"].forEach((name) => byId(`show-${name}`).addEventListener("click", () => view(name)));
byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  if (state.files.all.length === 0) return;
  now.live = true;
  const pressed = document.activeElement === byId("run");
  act(async (signal) => {
    await run(signal);
    if (pressed) byId("verdict").focus({ preventScroll: true });
    if (pressed) byId("views").scrollIntoView();
  });
});
