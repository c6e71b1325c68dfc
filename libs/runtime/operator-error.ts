/** A failure that whoever runs Slotwright can mend. Its message is one line, printed without a stack. */
export class OperatorError extends Error {
  override readonly name = "OperatorError";
}
