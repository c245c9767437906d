/** A fault that the user can fix. The message is one line, with what went wrong and how to fix it; the CLI exits 2. */
export class UserError extends Error {
  override readonly name = "UserError";

  constructor(cause: string, remedy: string) {
    super(`${cause}; ${remedy}`);
  }
}
