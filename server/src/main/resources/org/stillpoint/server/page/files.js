// The user's files. Each goes to the server once, and a shapefile's parts go together in a ZIP.

import { Refusal, upload } from "./api.js";

const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg|qix|sbn|sbx|qml|qmd|sld|shp\.xml)$/i;
const stem = (file) => file.name.replace(SHAPEFILE_PART, "");
const isShapes = (file) => /\.shp$/i.test(file.name);

async function content({ name, parts }) {
  const bytes = await Promise.all(parts.map((part) => part.arrayBuffer())).catch(() => {
    throw new Refusal(`${name} can't be read. If it has changed, drop it again. Of a folder, drop the files.`);
  });
  if (!isShapes({ name })) return bytes[0];
  const zip = new JSZip();
  parts.forEach((part, k) => zip.file(part.name, bytes[k]));
  return zip.generateAsync({ type: "blob" });
}

export class Files {
  /** Each has its name, its parts, the name that it is sent under, and once they are known its href and input. */
  all = [];

  /** A file replaces one of its name, so that a corrected one can be dropped again. */
  add(dropped) {
    const files = [...new Map([...this.all.flatMap((file) => file.parts), ...dropped].map((file) => [file.name, file])).values()];
    const stems = new Set(files.filter(isShapes).map(stem));
    const belongs = (file) => SHAPEFILE_PART.test(file.name) && stems.has(stem(file));
    this.all = files.filter((file) => isShapes(file) || !belongs(file)).map((file) => {
      const parts = isShapes(file) ? files.filter((part) => belongs(part) && stem(part) === stem(file)) : [file];
      const known = this.all.find((other) => other.name === file.name);
      return known && !parts.some((part) => dropped.includes(part)) ? known
        : { name: file.name, parts, sentAs: isShapes(file) ? `${stem(file)}.zip` : file.name, input: known?.input };
    });
  }

  remove(file) {
    this.all = this.all.filter((other) => other !== file);
  }

  /** Does work that needs the files on the server, and sends them again if they have expired there. */
  async sent(work, onSending, signal) {
    const send = async () => {
      for (const file of this.all.filter(({ href }) => !href)) {
        onSending(file.name);
        file.href = await upload(file.sentAs, await content(file), signal);
      }
      signal.throwIfAborted();
    };
    await send();
    try {
      return await work();
    } catch (problem) {
      if (problem.input !== "uploads") throw problem;
      this.all.forEach((file) => delete file.href);
      await send();
      return work();
    }
  }
}

/** The whole window takes a drop, so that a near miss doesn't leave the page. */
export function acceptFiles(picker, onFiles) {
  picker.addEventListener("change", () => {
    const chosen = [...picker.files];
    picker.value = "";
    if (chosen.length > 0) onFiles(chosen);
  });
  for (const type of ["dragover", "dragleave", "drop"]) {
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("over", type === "dragover");
      if (type === "drop") onFiles([...event.dataTransfer.files]);
    });
  }
}
