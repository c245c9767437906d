import { expect, test } from "vitest";
import { measureText } from "../../../analyzers/measure.js";
import { measured } from "../measured.js";

const names = async (text: string, path = "A.vue") => {
  const { status, functions } = await measured(text, path);
  return [status, ...functions.map(({ name, line, cyclomatic }) => `${name}:${line}=${cyclomatic}`)];
};

test("measures every script of a component on the file's lines", async () => {
  const text = `<template>
  <p v-if="a > b && c">It's {{ a ? b : c }}</p>
</template>
<script>
export function load(a) { return a || 1 }
</script>
<script setup lang="ts" generic="T extends Map<string, number>">
(run as Task)()
function pick(a: T): number { return a ? 1 : 2 }
</script>
<style>
p::after { content: "<script>"; }
</style>`;
  expect(await names(text)).toEqual(["ok", "load:5=2", "pick:9=2"]);
  expect(await measured(text, "A.vue")).toMatchObject({ language: "vue", length: 13 });
});

test.each([
  ["an HTML comment", "<!--\n<script>function no() {}</script>\n-->"],
  ["an attribute", '<p title="\n<script>function no() {}</script>">\n</p>'],
  ["an expression", "\n\n{@html `<script>function no() {}</script>`}"],
  ["a data block", '<script type="application/ld+json">\n{ "a": 1, "b": 2 }\n</script>'],
  ["a script with a source", '<script src="a.js" />\n\n<script-setup>function no() {}</script-setup>'],
])("passes over %s", async (_, markup) => {
  expect(await names(`${markup}\n<script>function yes() {}</script>`, "A.svelte")).toEqual(["ok", "yes:4=1"]);
});

test.each([
  ["lang='tsx'", "const f = (a: A) => <b>{a && 1}</b>"],
  ["lang=ts", "const f = (a: A) => <B>a && 1"],
  ['lang="jsx"', "const f = (a) => <b>{a && 1}</b>"],
  ['type="text/typescript"', "const f = (a: A) => a && 1"],
])("takes the grammar from %s", async (attribute, code) => {
  expect(await names(`<script ${attribute}>${code}</script>`)).toEqual(["ok", "f:1=2"]);
});

test("reads a script that is not closed yet, and a component without one", async () => {
  expect(await names("<script>\nfunction f() {}\n")).toEqual(["ok", "f:2=1"]);
  expect(await measured("<p>Hello</p>\n", "A.svelte")).toMatchObject({ status: "ok", length: 1, functions: [] });
});

test("says why it skips another language", async () => {
  expect(await measureText('<script lang="coffee">f = -> 1</script>', "A.vue")).toEqual({
    skipped: "its script is in coffee, which is not supported",
  });
});
