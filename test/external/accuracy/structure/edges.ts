// Our import graph beside those of madge, Python's import machinery and `go list`.
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Graph } from "../../../../insights/structure/graph.js";
import { run } from "../command.js";
import { fetchPackage } from "../fetch.js";
import { debianPython, nodeTool, npm, ours, rootOf, type Subject } from "./tools.js";

export interface EdgeAgreement {
  reference: string;
  both: number;
  /** Each is an edge that only one side has. */
  differences: string[];
}

/** For each file that the tool read, what it imports. */
type Imports = Record<string, string[]>;

interface Comparison {
  reference: string;
  subjects: Subject[];
  /** The edges of both sides. */
  edges: (subject: Subject, graph: Graph) => [ours: string[], theirs: string[]];
}

const go = (name: string, module: string): Subject => ({
  source: "apt",
  package: name,
  root: `usr/share/gocode/src/${module}`,
});

const COMPARISONS: Comparison[] = [
  {
    reference: "madge",
    subjects: [
      npm("webpack", "5.97.1", "lib"),
      npm("svelte", "5.16.0", "src"),
      npm("three", "0.170.0", "src"),
      npm("mobx", "6.13.5", "src"),
      npm("hls.js", "1.5.18", "src"),
      npm("ra-ui-materialui", "5.4.0", "src"),
    ],
    edges: (subject, graph) => {
      const args = [nodeTool("madge/bin/cli.js"), "--json", "--extensions", "js,jsx,ts,tsx", "."];
      return betweenFiles(graph, JSON.parse(run(process.execPath, args, { cwd: rootOf(subject) })));
    },
  },
  {
    reference: "Python's path finder",
    subjects: ["python3-django", "python3-rich", "python3-sqlalchemy"].map(debianPython),
    edges: (subject, graph) => {
      const script = fileURLToPath(new URL("python_imports.py", import.meta.url));
      return betweenFiles(graph, JSON.parse(run("python3", [script, rootOf(subject)])), ".py");
    },
  },
  {
    reference: "go list",
    subjects: [
      go("golang-github-prometheus-client-golang-dev", "github.com/prometheus/client_golang"),
      go("golang-golang-x-tools-dev", "golang.org/x/tools"),
    ],
    edges: betweenPackages,
  },
];

/** Among the files that both sides read. */
function betweenFiles({ nodes, edges }: Graph, imports: Imports, ending = ""): [string[], string[]] {
  const shared = new Set(nodes.map(({ path }) => path).filter((path) => path in imports && path.endsWith(ending)));
  const theirs = Object.entries(imports).flatMap(([from, targets]) => targets.map((to) => ({ from, to })));
  const named = (all: readonly { from: string; to: string }[]): string[] =>
    all
      .filter(({ from, to }) => from !== to && shared.has(from) && shared.has(to))
      .map(({ from, to }) => `${from} → ${to}`);
  return [named(edges), named(theirs)];
}

/** `go list` knows packages, and of their files only those that this platform builds. */
function betweenPackages(subject: Subject, { nodes, edges }: Graph): [string[], string[]] {
  const root = rootOf(subject);
  const settings = ["GO111MODULE=off", "GOPROXY=off", `GOPATH=${join(fetchPackage(subject), "usr/share/gocode")}`];
  const output = run("env", [...settings, "go", "list", "-e", "-json", "./..."], { cwd: root });
  const packages = JSON.parse(`[${output.replaceAll("}\n{", "},{")}]`) as Record<string, string[] & string>[];
  const folderOf = (each: (typeof packages)[number]): string => relative(root, each["Dir"]!) || ".";
  const measured = new Set(nodes.map(({ path }) => dirname(path)));
  const folders = new Map(
    packages
      .filter((each) => measured.has(folderOf(each)))
      .map((each) => [each["ImportPath"] as string, folderOf(each)]),
  );
  const listed = (each: (typeof packages)[number], ...keys: string[]): string[] =>
    keys.flatMap((key) => each[key] ?? []);
  const built = new Set(
    packages.flatMap((each) =>
      listed(each, "GoFiles", "CgoFiles", "TestGoFiles", "XTestGoFiles").map((name) => join(folderOf(each), name)),
    ),
  );
  const theirs = packages
    .filter((each) => measured.has(folderOf(each)))
    .flatMap((each) =>
      listed(each, "Imports", "TestImports", "XTestImports")
        .filter((name) => folders.has(name))
        .map((name) => `${folderOf(each)} → ${folders.get(name)}`),
    );
  return [
    edges.filter(({ from }) => built.has(from)).map(({ from, to }) => `${dirname(from)} → ${dirname(to)}`),
    theirs,
  ];
}

export function compareEdges(): EdgeAgreement[] {
  return COMPARISONS.map(({ reference, subjects, edges }) => {
    const agreement: EdgeAgreement = { reference, both: 0, differences: [] };
    for (const subject of subjects) {
      console.error(`edges: ${subject.package}`);
      const [own, other] = edges(subject, ours<Graph>("graph", rootOf(subject))).map((list) => new Set(list));
      for (const edge of new Set([...own!, ...other!])) {
        if (own!.has(edge) && other!.has(edge)) agreement.both++;
        else agreement.differences.push(`${subject.package}: ${edge}: only ${own!.has(edge) ? "ours" : reference}`);
      }
    }
    return agreement;
  });
}
