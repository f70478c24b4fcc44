// Keeps the map, the table and the chosen point's details in step, at the epoch of the time slider.

import { showDetails } from "./details.js";
import { byId } from "./dom.js";
import { SurveyMap } from "./map.js";
import { byImportance } from "./standing.js";
import { PointTable } from "./table.js";
import { Vocabulary } from "./words.js";

/** The series lists the epochs in order, or each point's epochs in order; a point may lack some. */
function epochsOf(rows) {
  const times = new Map(rows.map((row) => [row.epoch, row.time]));
  return [...times.keys()].sort((a, b) => (times.get(a) && times.get(b) ? times.get(a).localeCompare(times.get(b)) : 0));
}

export class Points {
  constructor({ layer, features, lines, series, summary }, attributes, references) {
    Object.assign(this, { features, summary, references });
    this.history = series.map((row) => row.properties);
    this.epochs = epochsOf(this.history);
    this.words = new Vocabulary(layer, Object.keys(features[0].properties), attributes);
    // An adjustment has a row for each epoch, and the map shows each point's last.
    this.latest = new Map(features.map((point) => [point.properties.id, point]));
    this.shown = this.latest;
    this.map = new SurveyMap([...this.latest.values()], lines, summary, this.words, (id) => this.pick(id));
    this.table = new PointTable(this.words, (row) => this.choose(row));
    byId("find").value = "";
    this.table.show(features.map((point) => point.properties));
    byId("find").oninput = () => this.table.draw();
    byId("statistics").onchange = () => {
      this.table.draw();
      this.pick(this.chosen, false);
    };
    this.offerExaggeration();
    this.offerEpochs();
  }

  offerExaggeration() {
    const slider = byId("exaggeration");
    const initial = this.map.exaggeration;
    byId("stretch").hidden = !initial || this.map.sketch;
    const factor = () => (Number(slider.value) === 0 ? initial : Number((initial * 10 ** slider.value).toPrecision(2)));
    const say = () => slider.setAttribute("aria-valuetext", (byId("factor").textContent = `${factor()} : 1`));
    slider.oninput = () => {
      say();
      this.map.stretch(factor());
    };
    slider.value = 0;
    say();
  }

  offerEpochs() {
    const slider = byId("epoch");
    byId("time").hidden = this.epochs.length < 2;
    slider.max = Math.max(0, this.epochs.length - 1);
    slider.value = slider.max;
    const say = () => slider.setAttribute("aria-valuetext", (byId("when").textContent = this.epochs[slider.value] ?? ""));
    slider.oninput = () => {
      say();
      this.goTo(slider.value === slider.max ? undefined : this.epochs[slider.value]);
    };
    say();
  }

  /** Without an epoch, it is the result itself. An earlier epoch has only what the series says of it. */
  goTo(epoch) {
    this.epoch = epoch;
    const rows = this.history.filter((row) => row.epoch === epoch && this.latest.has(row.id));
    this.shown = epoch === undefined ? this.latest : new Map(rows.map((row) => {
      const { geometry, properties } = this.latest.get(row.id);
      const figures = Object.entries(row).filter(([field]) => field in properties);
      return [row.id, { geometry, properties: { ...Object.fromEntries(figures), t_value: null } }];
    }));
    const points = [...this.shown.values()];
    this.map.show(points, epoch === undefined);
    this.table.show(points.map((point) => point.properties), epoch);
    this.pick(this.chosen, false);
  }

  /** Without a point of that id, the most notable one is shown. */
  pick(id, pan = true) {
    const row = this.shown.get(id)?.properties ?? [...this.shown.values()].map((point) => point.properties).sort(byImportance(this.words))[0];
    if (row) this.choose(row, pan);
  }

  choose(row, pan = true) {
    this.chosen = row.id;
    this.table.select(row);
    this.map.select(row.id, pan);
    showDetails(row, this);
  }

  remove() {
    this.map.remove();
  }
}
