/** A fault that the user can mend. The message is one line, "cause; mend"; the CLI exits 2 with it. */
export class UserError extends Error {
  override readonly name = "UserError";

  constructor(cause: string, mend: string) {
    super(`${cause}; ${mend}`);
  }
}
