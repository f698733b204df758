package org.limen.model.expr;

import java.util.List;

/** An operator or built-in function applied to its arguments. Equal ones are the same object. */
public final class Apply implements Expr {
  private static final Interner<Apply> INSTANCES = new Interner<>();

  private final Op op;
  private final List<Expr> arguments;
  private final int hash;

  private Apply(Op op, List<Expr> arguments) {
    this.op = op;
    this.arguments = arguments;
    int mixed = op.ordinal();
    for (Expr argument : arguments) {
      mixed = Interner.hash(mixed, argument);
    }
    this.hash = mixed;
  }

  /** The application exactly as given. {@link Algebra} builds simplified ones. */
  public static Apply of(Op op, Expr... arguments) {
    return of(op, List.of(arguments));
  }

  public static Apply of(Op op, List<Expr> arguments) {
    if (arguments.size() != op.arity()) {
      throw new IllegalArgumentException(op + " takes " + op.arity() + " arguments");
    }
    return INSTANCES.intern(new Apply(op, List.copyOf(arguments)));
  }

  public Op op() {
    return op;
  }

  public Expr argument(int position) {
    return arguments.get(position);
  }

  @Override
  public List<Expr> children() {
    return arguments;
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || other instanceof Apply that
            && hash == that.hash
            && op == that.op
            && arguments.equals(that.arguments);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return ExprPrinter.text(this);
  }
}
