"use strict";

// Whatever comes from the program reaches the document as a text node, never as markup.
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const byId = (id) => document.getElementById(id);
const dataOf = (script) => script && JSON.parse(script.textContent);
const clamp = (n, least, most) => Math.max(least, Math.min(most, n));
const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

// firstWhere returns the least n below count that passes a test which all later ones pass too.
function firstWhere(count, test) {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

// A Chunk is some frames, which are parsed when one of them is wanted.
class Chunk {
  constructor(script) {
    this.script = script;
    this.length = Number(script.dataset.frames);
    this.prints = "prints" in script.dataset;
  }

  get data() {
    return (this.parsed ??= dataOf(this.script));
  }

  frame(i) {
    const { frames, heads, terms } = this.data;
    const { n, h, v, w, c, ...rest } = frames[i];
    const substitution = (heads[h].variables ?? []).map((name, k) => [name, terms[v[k]]]).filter(([, value]) => value !== undefined);
    return { ...heads[h], ...rest, number: n, substitution, writes: w ?? [], changes: c ?? [] };
  }

  // memory returns the variables at frame i, and what that frame has overwritten.
  memory(i) {
    const variables = new Map();
    const apply = ([name, value, ...path]) => {
      let old = variables.get(name);
      if (Array.isArray(value)) value = structuredClone(value);
      if (path.length > 0) {
        const row = path.slice(0, -1).reduce((array, position) => array[position], old);
        [old, row[path.at(-1)]] = [row[path.at(-1)], value];
      } else if (value === null) variables.delete(name);
      else variables.set(name, value);
      return [[name, ...path].join(" "), old];
    };
    this.data.memory.forEach(apply);
    for (let k = 0; k < i; k++) this.data.frames[k].w?.forEach(apply);
    return { variables, overwritten: new Map(this.data.frames[i].w?.map(apply)) };
  }
}

// A Way is chunks that follow one another. Its positions count frames from 0.
class Way {
  constructor(chunks) {
    this.chunks = chunks;
    this.length = 0;
    this.ends = chunks.map((chunk) => (this.length += chunk.length));
  }

  locate(position) {
    const k = firstWhere(this.ends.length, (n) => this.ends[n] > position);
    return [k, position - this.ends[k] + this.chunks[k].length];
  }

  frame(position) {
    const [k, i] = this.locate(position);
    const frame = this.chunks[k].frame(i);
    frame.number ??= position; // a trace may skip steps, so it numbers them
    return frame;
  }

  memory(position) {
    const [k, i] = this.locate(position);
    return this.chunks[k].memory(i);
  }

  // output returns what was printed before a frame, or its last so many characters.
  output(position, most) {
    const [last, end] = this.locate(position);
    let text = "";
    for (let k = last; k >= 0 && text.length <= most; k--) {
      if (!this.chunks[k].prints) continue;
      const frames = this.chunks[k].data.frames;
      text = frames.slice(0, k === last ? end : frames.length).map((frame) => frame.printed ?? "").join("") + text;
    }
    return text.length > most ? "…" + text.slice(-most) : text;
  }
}

