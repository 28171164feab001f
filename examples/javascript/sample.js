#!/usr/bin/env node
// Prints each word's share of a text.
class Tally {
  #counts = new Map();
  total = 0;

  add(text) {
    for (const [word] of text.matchAll(/[\p{L}'/]+/gu)) {
      this.#counts.set(word, (this.#counts.get(word) ?? 0) + 1);
      this.total++;
    }
    if (this.total > 1_000) /^\d+$/.test(text) || console.warn("a \"long\" text");
  }

  *lines(größe = 0x10) {
    for (const [word, count] of this.#counts) {
      const share = (count * 1e2) / this.total /* per cent */ / 1;
      yield `${word.padEnd(größe)} ${share > 50 ? `$${{ share }.share}!` : share?.toFixed(1)}%`;
    }
  }
}

const tally = new Tally();
tally.add(process.argv[2] ?? 'either/or, it\'s one or the other');
console.log([...tally.lines()].join("\n"), 2n ** 64n);
