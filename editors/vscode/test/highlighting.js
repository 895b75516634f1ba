// Highlights specs with VS Code's own engine and its grammar for Rust.

const assert = require("node:assert");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const RUST = "meta.embedded.block.rust";
/** @type {Record<string, string>} */
const GRAMMARS = {
  "source.rlex": "syntaxes/rlex.json",
  "source.ryacc": "syntaxes/ryacc.json",
  "source.rust": "node_modules/tm-grammars/grammars/rust.json",
};

/** @param {string} name @returns {string} */
const read = (name) => fs.readFileSync(path.join(__dirname, "..", name), "utf8");

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
    createOnigScanner: (patterns) => new oniguruma.OnigScanner(patterns),
    createOnigString: (text) => new oniguruma.OnigString(text),
  })),
  loadGrammar: async (scope) => textmate.parseRawGrammar(read(GRAMMARS[scope]), "grammar.json"),
});

/**
 * Checks the scopes at the first occurrence of each text: one that it has, and whether it is Rust.
 * @param {string} scope @param {string} spec @param {[string, string, boolean][]} cases @returns {Promise<void>}
 */
async function check(scope, spec, cases) {
  const grammar = await registry.loadGrammar(scope);
  assert(grammar);
  /** @type {string[][]} */
  const scopes = [];
  let state = textmate.INITIAL;
  for (const line of spec.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (let column = 0; column <= line.length; column++) {
      scopes.push(tokens.find((token) => column < token.endIndex)?.scopes ?? []);
    }
    state = ruleStack;
  }
  for (const [text, wanted, isRust] of cases) {
    const found = scopes[spec.indexOf(text)];
    assert(found.some((one) => one.startsWith(wanted)) && found.includes(RUST) === isRust, `${text}: ${found}`);
  }
}

test("a grammar", () =>
  check("source.ryacc", read("../../examples/config/src/config.y") + "%%\nfn last() {}", [
    ["use crate", "keyword", true],
    ["%token", "keyword.other.directive", false],
    ["&'input str", "entity.name.type", false],
    ["NAME \"name\"", "variable.other.enummember", false],
    ["block: ", "entity.name.function", false],
    ["$NAME", "variable.language.reference", true],
    ["@2", "variable.language.reference", true],
    ["let name", "storage.type.rust", true],
    ["'{' value", "string.quoted", false],
    ["fn last", "keyword.other.fn.rust", true],
  ]));

test("a scanner", () =>
  check("source.rlex", read("../../examples/config/src/config.l"), [
    ["use std", "keyword", true],
    ["%local", "keyword.other.directive", false],
    ["quoted  ", "entity.name.function", false],
    ["{quoted})", "variable.other.definition", false],
    ["let number", "storage.type.rust", true],
    ["<LINE>", "entity.name.namespace", false],
    ["\"this number", "string.quoted.double.rust", true],
    ["\"@\"{name}", "string.quoted", false],
    ["[=+.]", "constant.other.character-class", false],
    ["<<EOF>> {\n", "keyword.other", false],
    ["fn margin", "keyword.other.fn.rust", true],
  ]));
