import { branchy } from "../../cli/run-cli.js";
import { addFiles, commitAll, folderWith } from "../../project/files/temporary-folder.js";

/** Cyclomatic 6: 1, `for`, `if`, `&&`, `while`, `if`. Cognitive 11: 1 + 2 + 1 + 3 + 4. Nesting 4. */
export const SETTLE = `// Orders.
export function settle(orders) {
  for (const order of orders) {
    if (order.open && order.paid) {
      while (order.boxes.length) {
        if (order.boxes.pop()) order.sent++;
      }
    }
  }
}
`;

const copy = (name: string) => `export function ${name}(items, limit) {
  const kept = [];
  let total = 0;
  for (const item of items) {
    total += item.price * item.amount - item.discount;
    if (total > limit) break;
    kept.push(describe(item, total, limit - total));
  }
  log(kept.length, total / kept.length);
  return kept.concat(items.slice(kept.length).map(postpone));
}
`;

const LCOV = "SF:/ci/agent/src/orders.js\nDA:3,1\nDA:4,1\nDA:5,0\nDA:6,0\nend_of_record\n";

/** Four functions. `route` grows from cyclomatic 4 to 8 to 12 in three commits, and is the one finding. */
export function shop() {
  const root = folderWith({ "src/orders.js": SETTLE, "lib/a.js": copy("fill"), "lib/b.js": copy("pack") });
  for (const cyclomatic of [4, 8, 12]) {
    addFiles(root, { "src/route.js": branchy("route", cyclomatic) });
    commitAll(root);
  }
  addFiles(root, { "lcov.info": LCOV });
  return root;
}

export const MARKUP = `</script><!--<script><b id=x>bold</b>&amp;$&`;

/** Markup in a path, a function's name and its source. */
export function markupProject() {
  const body = `  // ${MARKUP}\n  const text = "a\u2028b\u202ec";\n${"  if (text) run();\n".repeat(11)}`;
  return commitAll(folderWith({ "<i>it's/<!--.js": `const all = { "${MARKUP}"() {\n${body}} };\n` }));
}
