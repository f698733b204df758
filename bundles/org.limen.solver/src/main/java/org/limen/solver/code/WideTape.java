package org.limen.solver.code;

/** Interprets a tape on {@link WideArray wide numbers}, for one thread. */
public final class WideTape {
  private final Tape tape;
  private final WideArray values;

  /** An interpreter of this tape. */
  public WideTape(Tape tape) {
    this.tape = tape;
    values = new WideArray(tape.size());
  }

  /** The value of every node, by {@link Tape#output position}, until the next call. */
  public WideArray run(double t, WideArray x, double[] p) {
    for (int at = 0; at < tape.size(); at++) {
      Tape.Node node = tape.node(at);
      if (node instanceof Tape.Operation operation) {
        values.apply(at, operation.op(), operation.first(), operation.second(), operation.third());
      } else if (node instanceof Tape.Input input) {
        values.copy(at, x, input.index());
      } else if (node instanceof Tape.Lookup lookup) {
        values.set(at, lookup.curve().value(values.value(lookup.argument())));
      } else if (node instanceof Tape.Setting setting) {
        values.set(at, p[setting.index()]);
      } else {
        values.set(at, node instanceof Tape.Literal literal ? literal.value() : t);
      }
    }
    return values;
  }

  /** The first formula, as a double that is zero only if the formula is. */
  public double value(double t, WideArray x, double[] p) {
    return run(t, x, p).nonVanishing(tape.output(0));
  }
}
