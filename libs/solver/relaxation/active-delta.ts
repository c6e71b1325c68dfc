import { STEPS_PER_DAY } from "#libs/domain/index.ts";
import { TERM_KINDS } from "../model/term-kinds.ts";
import type { ChangeSink } from "../model/terms.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import { daysLaterAt, type WindowList } from "./window-list.ts";

const { max, min } = Math;

/** The net change in each active window's load when a chain goes from one timing to another. */
export class ActiveDelta implements ChangeSink {
  size = 0;
  places = new Int32Array(1024);
  changes = new Int32Array(1024);
  /** By place, and all 0 between calls. */
  private net = new Int32Array(0);
  /** For each family beyond the runway and each step, its first place at or after that step. */
  private readonly firstAtStep: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly active: WindowList,
  ) {
    this.firstAtStep = new Int32Array((model.families.length - active.runwayFamilies) * (model.grid.horizon + 1));
  }

  /** After the list has changed. */
  index(): void {
    const { firstAtStep } = this;
    const { window, count, runwayCount, runwayFamilies } = this.active;
    const { horizon, windowFrom } = this.model.grid;
    const base = runwayFamilies * (horizon + 1);
    for (let entry = 0, place = runwayCount; entry < firstAtStep.length; entry++) {
      while (place < count && window[place] < windowFrom[base + entry]) place++;
      firstAtStep[entry] = place;
    }
    if (this.net.length < count) this.net = new Int32Array(2 * count);
  }

  compute(chain: number, before: Timing, after: Timing): void {
    const { firstNode } = this.model.chains;
    this.size = 0;
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
      if (before[node] !== after[node]) this.addNode(node, before[node], after[node]);
    }
    const { places, changes, net, size } = this;
    let kept = 0;
    for (let entry = 0; entry < size; entry++) {
      const place = places[entry];
      const change = net[place];
      net[place] = 0;
      places[kept] = place;
      changes[kept] = change;
      if (change !== 0) kept++;
    }
    this.size = kept;
  }

  addToStarts(family: number, first: number, end: number, change: number): void {
    const { horizon } = this.model.grid;
    if (first >= horizon || end <= 0) return;
    const { firstAtStep, active } = this;
    const base = (family - active.runwayFamilies) * (horizon + 1);
    const last = firstAtStep[base + min(horizon, end)];
    let place = firstAtStep[base + max(0, first)];
    this.reserve(last - place);
    for (const { net, places } = this; place < last; place++) {
      net[place] += change;
      places[this.size++] = place;
    }
  }

  private addNode(node: number, before: number, after: number): void {
    const { model } = this;
    const { nodeStream, firstFamily, streamFamilies, familyLength } = model.grid;
    const stream = nodeStream[node];
    for (let entry = firstFamily[stream]; entry < firstFamily[stream + 1]; entry++) {
      const family = streamFamilies[entry];
      const length = familyLength[family];
      // Windows that hold both positions do not change.
      const moved = before === REJECTED || after === REJECTED ? length : min(length, Math.abs(after - before));
      if (before !== REJECTED) this.addStarts(node, family, before + 1 - (after > before ? length : moved), moved, -1);
      if (after !== REJECTED) this.addStarts(node, family, after + 1 - (after > before ? moved : length), moved, 1);
    }
    if (model.terms[node].length === 0) return;
    for (const term of model.terms[node]) TERM_KINDS[term.kind].addChanges(model, term, before, after, this);
  }

  /** For the runway windows that start at `count` of a node's shifts. */
  private addStarts(node: number, family: number, firstShift: number, count: number, change: number): void {
    const { firstAtTime, day } = this.active;
    const { operates, firstDay, stepOfDay } = this.active.dates;
    const { net } = this;
    for (let start = stepOfDay[node] + firstShift, end = start + count; start < end;) {
      const daysLater = daysLaterAt(start);
      const base = (family - daysLater) * STEPS_PER_DAY;
      const dates = firstDay[node] - daysLater;
      let place = firstAtTime[base + start];
      start = min(end, (daysLater + 1) * STEPS_PER_DAY);
      const last = firstAtTime[base + start];
      this.reserve(last - place);
      const { places } = this;
      let { size } = this;
      // No branch, since which dates a series has is hard to predict.
      for (; place < last; place++) {
        const isMet = operates[dates + day[place]];
        net[place] += Math.imul(isMet, change);
        places[size] = place;
        size += isMet;
      }
      this.size = size;
    }
  }

  private reserve(count: number): void {
    if (this.size + count <= this.places.length) return;
    const { places } = this;
    this.places = new Int32Array(2 * (this.size + count));
    this.places.set(places);
    this.changes = new Int32Array(this.places.length);
  }
}
