import { expect, test } from "vitest";
import { structureNews } from "../../../insights/structure/news.js";
import { folderWith } from "../../project/files/temporary-folder.js";
import { projectAt, type Files } from "./sample.js";

const BEFORE: Files = {
  "index.js": 'import { price } from "./cart.js";\nprice(round());\nfunction round() {}\nfunction longDead() {}\n',
  "cart.js": 'import { rate } from "./tax.js";\nexport const price = () => rate();\n',
  "tax.js": "export function rate() {}\n",
};
const NOTHING = { cycles: [], unused: [] };

function news(changed: Files, options = {}) {
  const changes = Object.entries(changed).map(([path, after]) => ({ path, before: BEFORE[path] ?? null, after }));
  return structureNews(projectAt(folderWith({ ...BEFORE, ...changed })), changes, options);
}

test("a new cycle is told with the import that closed it", async () => {
  const { cycles } = await news({ "tax.js": `\nimport "./cart.js";\n${BEFORE["tax.js"]}` });
  expect(cycles).toMatchObject([{ loop: ["tax.js", "cart.js"], cut: { from: "tax.js", to: "cart.js", line: 2 } }]);
});

test("functions whose last use went are told, also in other files, and not those that were unused or are new", async () => {
  const { unused } = await news({
    "index.js": `${BEFORE["index.js"]!.replace("round())", ")")}function fresh() {}\n`,
    "cart.js": "export const price = () => 1;\n",
  });
  expect(unused.map(({ path, name }) => `${path} ${name}`)).toEqual(["index.js round", "tax.js rate"]);
});

test("nothing is told of a harmless change, or when time has run out", async () => {
  expect(await news({ "tax.js": "export function rate() { return 2; }\n" })).toEqual(NOTHING);
  expect(await news({ "tax.js": 'import "./cart.js";' }, { deadline: 0 })).toEqual(NOTHING);
});
