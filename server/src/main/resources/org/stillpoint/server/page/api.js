// Talks to the server through OGC API Processes. Addresses are relative, so the page works behind a proxy.

export class Refusal extends Error {
  constructor(message, input, choices = []) {
    super(message);
    this.input = input;
    this.choices = choices;
  }
}

export async function request(address, options) {
  const response = await fetch(address, options).catch(() => {
    options?.signal?.throwIfAborted();
    throw new Refusal("The server can't be reached.");
  });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Refusal(problem.detail ?? `The server answered with status ${response.status}.`, problem.input, problem.choices);
  }
  return response;
}

export const json = async (address, options) => (await request(address, options)).json();

const posted = (body, headers) => ({ method: "POST", headers: { "Content-Type": "application/json", ...headers }, body: JSON.stringify(body) });

/** Gives the address under which the server keeps the file. */
export const upload = async (name, body, signal) => (await json(`uploads?name=${encodeURIComponent(name)}`,
  { method: "POST", headers: { "Content-Type": "application/octet-stream" }, body, signal })).href;

export const read = (files, options, signal) => json("readings", { ...posted({ files, options }), signal });

/** Runs a process and gives each output's address. The signal dismisses the job. */
export async function execute(process, inputs, outputs, onProgress, signal) {
  let job = await json(`ogcapi/processes/${process}/execution`, posted({ inputs, outputs, response: "document" }, { Prefer: "respond-async" }));
  const address = `ogcapi/jobs/${job.jobID}`;
  for (let pause = 50; job.status === "accepted" || job.status === "running"; pause = Math.min(500, 1.5 * pause)) {
    if (!signal.aborted) onProgress(job);
    await new Promise((resolve) => setTimeout(resolve, pause));
    if (signal.aborted) {
      await request(address, { method: "DELETE" });
      signal.throwIfAborted();
    }
    job = await json(address);
  }
  if (job.status !== "successful") throw new Refusal(job.message, job.input, job.choices);
  const links = Object.entries(await json(`${address}/results`));
  return Object.fromEntries(links.map(([name, link]) => [name, link.href.slice(link.href.lastIndexOf("results/"))]));
}
