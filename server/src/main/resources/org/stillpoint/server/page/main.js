// Ties the form to the server and to the result.

import { execute, json, Refusal } from "./api.js";
import { byId, element } from "./dom.js";
import { buildForm, clearErrors, readForm, showError, takeSample } from "./form.js";
import { hideResult, showResult, wantedOutputs } from "./result.js";

let process;

/** Does one thing at a time, and shows what went wrong. */
async function act(work) {
  const buttons = [...["run", "sample", "process"].map(byId), ...byId("others").children];
  clearErrors();
  buttons.forEach((button) => (button.disabled = true));
  try {
    await work();
  } catch (problem) {
    showError(problem);
  } finally {
    buttons.forEach((button) => (button.disabled = false));
    byId("cancel").hidden = byId("progress").hidden = true;
    byId("stage").textContent = "";
  }
}

async function choose() {
  process = await json(`ogcapi/processes/${byId("process").value}`);
  buildForm(process);
  byId("others").replaceChildren(...(await json("samples")).filter((other) => other.process === process.id).map((other) => {
    const button = element("button", { type: "button" }, `or ${other.title}`);
    button.addEventListener("click", () => act(() => takeSample(process, other.name)));
    return button;
  }));
}

function showProgress(job) {
  byId("cancel").hidden = byId("progress").hidden = false;
  byId("progress").value = job.progress;
  byId("stage").textContent = job.message;
}

async function run() {
  hideResult();
  const inputs = await readForm(process);
  const missing = Object.keys(process.inputs).find((name) => process.inputs[name].minOccurs > 0 && !inputs[name]);
  if (missing) throw new Refusal("Choose a file, or take the sample.", missing);
  const stop = new AbortController();
  byId("cancel").onclick = () => stop.abort();
  const links = await execute(process.id, inputs, wantedOutputs(process, byId("format").value), showProgress, stop.signal);
  if (links) await showResult(process, links);
}

byId("process").addEventListener("change", () => act(choose));
byId("sample").addEventListener("click", () => act(() => takeSample(process)));
byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  act(run);
});
act(async () => {
  const { processes } = await json("ogcapi/processes?limit=100");
  const analyses = processes.filter((summary) => summary.id !== "echo");
  byId("process").append(...analyses.map((summary) => element("option", { value: summary.id }, summary.title)));
  await choose();
});
