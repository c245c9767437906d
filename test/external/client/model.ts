import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import type { Answer, ModelRequest, Step } from "./steps.js";

const HOOKED_TOOLS = /^(?:Write|Edit|MultiEdit|NotebookEdit|Bash)$/;

/** Stands in for the Messages API on 127.0.0.1. A script that has run out ends every turn with "Done." */
export class ScriptedModel {
  /** Those that list tools, in order. The client's side requests list none. */
  readonly requests: ModelRequest[] = [];
  /** Steps that threw, and tool calls that failed. */
  readonly faults: string[] = [];
  private readonly calls = new Map<string, Extract<Answer, { tool: string }>>();
  private readonly scripts: [prompt: string, steps: Step[]][];
  private readonly server = createServer(async (request, response) => {
    if (request.method !== "POST" || !/^\/v1\/messages(?:\?|$)/.test(request.url!)) response.writeHead(404).end();
    else this.send(response, await this.answer((await json(request)) as ModelRequest));
  });

  /** `subagents` holds a script for each prompt that the main script hands to a subagent. */
  constructor(
    steps: Step[],
    subagents: Record<string, Step[]>,
    private readonly waitForEditHooks: (count: number) => Promise<void>,
  ) {
    this.scripts = Object.entries(subagents).map(([prompt, script]) => [prompt, [...script]]);
    this.scripts.push(["", [...steps]]);
  }

  async listen() {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  close() {
    this.server.closeAllConnections();
    this.server.close();
  }

  get stepsLeft() {
    return this.scripts.flatMap(([, steps]) => steps).length;
  }

  private async answer(request: ModelRequest): Promise<Answer> {
    if (!request.tools?.length) return { text: "Done." };
    this.requests.push(request);
    this.noteFailedCalls(request);
    const opening = JSON.stringify(request.messages[0]);
    const [, steps] = this.scripts.find(([prompt]) => opening.includes(prompt))!;
    while (steps.length > 0) {
      const answer = await this.take(steps.shift()!, request).catch((error) => void this.faults.push(String(error)));
      if (isAnswer(answer)) return answer;
    }
    return { text: "Done." };
  }

  private async take(step: Step, request: ModelRequest) {
    const edits = [...this.calls.values()].filter(({ tool }) => HOOKED_TOOLS.test(tool)).length;
    return typeof step === "function" ? step({ request, editHooksEnded: () => this.waitForEditHooks(edits) }) : step;
  }

  private noteFailedCalls({ messages }: ModelRequest) {
    for (const block of messages.flatMap(({ content }) => (typeof content === "string" ? [] : content))) {
      const call = this.calls.get(block["tool_use_id"]);
      if (!call || !block["is_error"]) continue;
      this.calls.delete(block["tool_use_id"]);
      if (!call.mayFail) this.faults.push(`${call.tool} failed: ${JSON.stringify(block["content"])}`);
    }
  }

  private send(response: ServerResponse, answer: Answer) {
    const id = crypto.randomUUID().replaceAll("-", "");
    const isCall = "tool" in answer;
    if (isCall) this.calls.set(`toolu_${id}`, answer);
    const [block, delta] = isCall
      ? [
          { type: "tool_use", id: `toolu_${id}`, name: answer.tool, input: {} },
          { type: "input_json_delta", partial_json: JSON.stringify(answer.input) },
        ]
      : [
          { type: "text", text: "" },
          { type: "text_delta", text: answer.text },
        ];
    const usage = { input_tokens: 1, output_tokens: 1 };
    const message = { id: `msg_${id}`, type: "message", role: "assistant", model: "scripted", content: [], usage };
    const events = [
      { type: "message_start", message },
      { type: "content_block_start", index: 0, content_block: block },
      { type: "content_block_delta", index: 0, delta },
      { type: "content_block_stop", index: 0 },
      { type: "message_delta", delta: { stop_reason: isCall ? "tool_use" : "end_turn" }, usage },
      { type: "message_stop" },
    ];
    response.writeHead(200, { "content-type": "text/event-stream" });
    response.end(events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`).join(""));
  }
}

/** A step that ends in `expect(…)` returns the assertion. */
function isAnswer(value: Answer | void): value is Answer {
  return Object.hasOwn(value ?? {}, "tool") || Object.hasOwn(value ?? {}, "text");
}
