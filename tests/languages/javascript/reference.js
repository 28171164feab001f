// Writes the tokens that acorn finds in a full parse, for acorn.rs to compare.
//
//     node reference.js MODULES FILE...
//
// It reads each FILE and every script under the folder MODULES, which must hold acorn too. A line of
// output is the JSON `[path, tokens]`. A token is `[start, end, class]`, with offsets in UTF-8 bytes,
// and `tokens` is null if the file is not ECMAScript 2023 in UTF-8.

const fs = require("fs");
const path = require("path");

const [modules, ...files] = process.argv.slice(2);
const acorn = require(path.resolve(modules, "acorn"));

function classOf({ type }) {
  if (type.keyword) return "keyword";
  if (type.label === "invalidTemplate") return "template";
  const named = ["name", "privateId", "num", "string", "regexp", "template"];
  return named.includes(type.label) ? type.label : "punctuator";
}

function parse(text, sourceType) {
  const tokens = [];
  try {
    acorn.parse(text, {
      ecmaVersion: 2023,
      sourceType,
      allowReturnOutsideFunction: true,
      onToken: (token) => tokens.push([token.start, token.end, classOf(token)]),
      onComment: (_block, _text, start, end) => tokens.push([start, end, "comment"]),
    });
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
  // The end of the input is an empty token, and so is the text of a template that has none.
  return tokens.filter(([start, end]) => start < end).sort((a, b) => a[0] - b[0]);
}

function tokensOf(bytes) {
  const text = bytes.toString();
  if (!Buffer.from(text).equals(bytes)) return null;
  let [unit, byte] = [0, 0];
  const inBytes = (offset) => {
    [unit, byte] = [offset, byte + Buffer.byteLength(text.slice(unit, offset))];
    return byte;
  };
  const tokens = parse(text, "module") ?? parse(text, "script");
  return tokens?.map(([start, end, name]) => [inBytes(start), inBytes(end), name]) ?? null;
}

async function main() {
  const found = fs.readdirSync(modules, { recursive: true }).sort();
  const scripts = found.filter((name) => /\.[cm]?js$/.test(name));
  for (const file of [...files, ...scripts.map((name) => path.join(modules, name))]) {
    if (!fs.statSync(file).isFile()) continue;
    const line = JSON.stringify([file, tokensOf(fs.readFileSync(file))]) + "\n";
    await new Promise((resolve) => process.stdout.write(line, resolve));
  }
}

main();
