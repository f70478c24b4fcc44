// The samples that the server offers.

import { json, request } from "./api.js";
import { button, byId } from "./dom.js";

export async function listSamples(processes, onTake) {
  const others = await json("samples");
  const offer = (process, title, name) => button(title, () => onTake(process, name), { "data-sample": [process.id, name].join("/") });
  byId("sample-list").replaceChildren(...processes.flatMap((process) => [
    offer(process, process.title),
    ...others.filter((other) => other.process === process.id).map((other) => offer(process, `${process.title}: ${other.title}`, other.name)),
  ]));
}

/** Gives the sample's files, the names of those with the points, and its options. */
export async function fetchSample(process, other, signal) {
  const route = `samples/${process.id}${other ? `/${other}` : ""}`;
  const sample = await json(route, { signal });
  const files = await Promise.all(sample.files.map(async (name) => new File([await (await request(`${route}/${name}`, { signal })).blob()], name)));
  return { ...sample, files };
}
