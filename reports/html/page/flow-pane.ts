import { captionOf, pictureOf, type Shape } from "../../flow/flow-picture.js";
import { unpackFlow, type PackedFlow } from "../packed-flow.js";
import { element, graphic } from "./dom.js";

/** The whole text is beside the graph, so its boxes can be narrow. */
const COLUMNS = 38;
const LEAST_SCALE = 0.75;

export interface FlowPane {
  pane: HTMLElement;
  /** Marks the boxes that hold code of these lines, and returns the first. */
  mark: (first: number, last: number) => Element | undefined;
}

/** A function's graph, laid out only now. `onPick` gets the lines of a box that is clicked. */
export function flowPane(packed: PackedFlow, onPick: (first: number, last: number) => void): FlowPane {
  const graph = unpackFlow(packed);
  const picture = built(pictureOf(graph, { columns: COLUMNS }));
  picture.style.setProperty("--least-width", `${Number(picture.getAttribute("width")) * LEAST_SCALE}px`);
  // The listing beside it says the same to a screen reader, in a better order.
  picture.setAttribute("aria-hidden", "true");
  const boxes = [...picture.querySelectorAll<SVGElement>(".box")].map((box) => ({
    box,
    line: Number(box.dataset["first"]),
    endLine: Number(box.dataset["last"]),
  }));
  for (const { box, line, endLine } of boxes) box.addEventListener("click", () => onPick(line, endLine));
  const caption = element("p", {}, `Control flow: ${captionOf(graph).join("; ")}`);
  const attributes = { class: "flow", tabindex: 0, role: "group", "aria-label": "Control-flow graph" };
  return {
    pane: element("div", attributes, caption, picture),
    mark: (first, last) =>
      boxes.filter(({ box, line, endLine }) => box.classList.toggle("marked", line <= last && endLine >= first))[0]
        ?.box,
  };
}

function built({ tag, attributes, children }: Shape): SVGElement {
  const made = graphic(tag, attributes);
  for (const child of children) made.append(typeof child === "string" ? child : built(child));
  return made;
}
