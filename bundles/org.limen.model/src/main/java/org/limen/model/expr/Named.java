package org.limen.model.expr;

import java.util.List;

/**
 * A use of one of the user's formulas. It stands for its body, and keeps the name for messages and
 * printing. Equal ones are the same object.
 */
public final class Named implements Expr {
  private static final Interner<Named> INSTANCES = new Interner<>();

  private final String name;
  private final Expr body;
  private final int hash;

  private Named(String name, Expr body) {
    this.name = name;
    this.body = body;
    this.hash = Interner.hash(name.hashCode(), body);
  }

  public static Named of(String name, Expr body) {
    return INSTANCES.intern(new Named(name, body));
  }

  public String name() {
    return name;
  }

  public Expr body() {
    return body;
  }

  @Override
  public List<Expr> children() {
    return List.of(body);
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || other instanceof Named that
            && hash == that.hash
            && name.equals(that.name)
            && body.equals(that.body);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return name;
  }
}
