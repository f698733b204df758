package org.limen.exchange.naming;

import java.util.List;
import java.util.stream.Collectors;
import org.limen.model.InputException;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;

/** For formulas that are only printed, in which every name is a parameter. */
public final class Calls {
  private static final int LONGEST = 20_000;

  private Calls() {}

  /** It prints as a call, and its parts are the name and the arguments. */
  public static Expr of(String name, List<Expr> arguments) {
    Expr parts =
        arguments.stream().reduce(new Expr.Param(0, name), (a, b) -> Apply.of(Op.ADD, a, b));
    WrittenSize.check(arguments);
    String call =
        name
            + arguments.stream().map(ExprPrinter::text).collect(Collectors.joining(", ", "(", ")"));
    if (call.length() > LONGEST) {
      throw new InputException(
          "Written out, a call of " + name + " is longer than " + LONGEST + " characters.");
    }
    return Named.of(call, parts);
  }
}
