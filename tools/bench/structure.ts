import { committed, copies, emptyFolder, newFolder, realJavaScript } from "./projects.js";
import { atMost, CLI, ensure, memory, peakMemory, race, type Contender, type Row } from "./timing.js";

const SIGNS_OF_WORK = { scan: /\d functions/, graph: /[1-9][\d,]* edges/, unused: /[Uu]nused/ };

function contender(command: keyof typeof SIGNS_OF_WORK, cwd: string, isCold: boolean): Contender {
  const home = newFolder();
  return {
    args: [CLI, command],
    cwd,
    env: { CLAUDE_PLUGIN_DATA: home },
    check: (stdout) => ensure(SIGNS_OF_WORK[command].test(stdout), command),
    ...(isCold && { prepare: () => emptyFolder(home) }),
  };
}

export function structureRows(): Row[] {
  const real = Object.entries(realJavaScript());
  const [small, tenfold] = [1, 10].map((times) => committed(newFolder(copies(real, times * real.length, "src/"))));
  return (["graph", "unused"] as const).flatMap((command) => {
    const large = contender(command, tenfold!, true);
    const [scan, cold, again] = [
      contender("scan", small!, true),
      contender(command, small!, true),
      contender(command, small!, false),
    ];
    const ms = race(5, { scan, cold, again, large });
    return [
      atMost(`a cold \`${command}\`, against a cold \`scan\``, ms.cold, ms.scan, 1.5),
      atMost(`\`${command}\` again, against a cold \`scan\``, ms.again, ms.scan, 0.5),
      atMost(`a cold \`${command}\` of ten times the files`, ms.large, ms.cold, 12),
      memory("its peak memory", peakMemory(large), 1000),
    ];
  });
}
