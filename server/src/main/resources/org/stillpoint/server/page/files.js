// Turns chosen files into the values of a layer input.

const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg|qix|sbn|sbx|qml|qmd|sld)$/i;
const stem = (file) => file.name.replace(/\.[^.]*$/, "");

function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split("base64,")[1] ?? "");
    reader.onerror = () => reject(new Error("A file can't be read. If it has changed, choose it again."));
    reader.readAsDataURL(blob);
  });
}

async function zipped(parts) {
  const zip = new JSZip();
  parts.forEach((part) => zip.file(part.name, part));
  return { filename: `${stem(parts[0])}.zip`, encoding: "base64", value: await zip.generateAsync({ type: "base64" }) };
}

/** One value for each file. A shapefile's parts travel together in a ZIP. */
export function layerValues(files) {
  const shapefiles = new Map(files.filter((file) => /\.shp$/i.test(file.name)).map((file) => [stem(file), []]));
  const belongs = (file) => SHAPEFILE_PART.test(file.name) && shapefiles.has(stem(file));
  files.filter(belongs).forEach((file) => shapefiles.get(stem(file)).push(file));
  return Promise.all(files.filter((file) => !belongs(file) || /\.shp$/i.test(file.name)).map(async (file) =>
    belongs(file) ? zipped(shapefiles.get(stem(file))) : { filename: file.name, encoding: "base64", value: await base64(file) }));
}
