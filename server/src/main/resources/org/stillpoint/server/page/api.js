// Talks to the server through OGC API Processes. Addresses are relative, so the page works behind a proxy.

export class Refusal extends Error {
  constructor(message, input) {
    super(message);
    this.input = input;
  }
}

export async function request(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new Refusal("The server can't be reached.");
  });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Refusal(problem.detail ?? `The server answered with status ${response.status}.`, problem.input);
  }
  return response;
}

export const json = async (address, options) => (await request(address, options)).json();

/** Runs a process and gives each output's address, or null once the signal has stopped it. */
export async function execute(process, inputs, outputs, onProgress, signal) {
  let job = await json(`ogcapi/processes/${process}/execution`, {
    method: "POST",
    headers: { "Content-Type": "application/json", Prefer: "respond-async" },
    body: JSON.stringify({ inputs, outputs, response: "document" }),
  });
  const address = `ogcapi/jobs/${job.jobID}`;
  for (let pause = 50; job.status === "accepted" || job.status === "running"; pause = Math.min(500, 1.5 * pause)) {
    onProgress(job);
    await new Promise((resolve) => setTimeout(resolve, pause));
    if (signal.aborted) {
      await request(address, { method: "DELETE" });
      return null;
    }
    job = await json(address);
  }
  if (job.status !== "successful") throw new Refusal(job.message, job.input);
  const links = Object.entries(await json(`${address}/results`));
  return Object.fromEntries(links.map(([name, link]) => [name, link.href.slice(link.href.lastIndexOf("results/"))]));
}
