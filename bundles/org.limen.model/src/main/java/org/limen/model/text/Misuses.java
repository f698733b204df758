package org.limen.model.text;

import java.util.List;
import org.limen.model.expr.Expr;
import org.limen.model.text.Diagnostic.Fix;

/** Reports names that are used as what they are not. Each method returns the broken formula. */
final class Misuses {

  private static final String LAG_RULE =
      "Write a delay like I(t - tau), where the lag is a formula of parameters, inputs and t.";

  private final Problems problems;
  private boolean limitReported;

  Misuses(Problems problems) {
    this.problems = problems;
  }

  static String kindOf(Expr value) {
    return switch (value) {
      case Expr.Param parameter -> "a parameter";
      case Expr.StateVar state -> "a state";
      default -> "a formula";
    };
  }

  Expr notAFunction(Syntax.Call call, String kind) {
    String name = call.name().text();
    String cause = Problems.quote(name) + " is " + kind + ", not a function.";
    if (call.arguments().size() != 1) {
      return report(
          call.span(),
          cause,
          "Remove the brackets, or rename " + name + " if a function is meant.");
    }
    if (call.arguments().getFirst() instanceof Syntax.Name only && only.token().isWord("t")) {
      return report(
          call.span(),
          cause,
          "Write " + name + " alone, or define " + name + "(t) = ... to make it vary.",
          new Fix("Remove (t)", call.span(), name));
    }
    int end = call.name().span().end();
    problems.missingStars().add(call.span(), List.of(new Span(end, call.bracket())), cause);
    return Operations.BROKEN;
  }

  Expr notATime(Syntax.Call call, Expr value, boolean holdsTime) {
    if (holdsTime) {
      return noConstantLag(call.span());
    }
    String name = call.name().text();
    if (call.arguments().getFirst() instanceof Syntax.Literal time && time.value() == 0) {
      return report(
          call.span(),
          "A start value cannot be read in a formula.",
          "Declare a parameter such as " + name + "0, and use it in both places.");
    }
    return notAFunction(call, kindOf(value));
  }

  /** {@code beta(1 - u)} is a legal call of {@code beta(t)}, but seldom a meant one. */
  void warnIfProduct(Syntax.Call call, boolean holdsTime) {
    if (!holdsTime
        && call.arguments().getFirst() instanceof Syntax.Chain chain
        && chain.first() instanceof Syntax.Literal) {
      String name = call.name().text();
      problems.warning(
          call.span(),
          "This is " + name + " at the time " + Problems.quote(problems.source(chain.span())) + ".",
          "If a product is meant, write " + name + "*(...).",
          new Fix("Insert *", call.name().span().atEnd(), "*"));
    }
  }

  Expr needsIndex(Span span) {
    return report(
        span,
        "Only a name with an index takes its values from a list or a file.",
        "Give the name an index, like param H[i].");
  }

  Expr noConstantLag(Span span) {
    return report(
        span,
        Problems.quote(problems.source(span))
            + " is not a constant delay, nor t less a lag that reads no state.",
        LAG_RULE);
  }

  Expr readsFuture(Span span) {
    return report(span, Problems.quote(problems.source(span)) + " reads the future.", LAG_RULE);
  }

  Expr notCalled(Token name) {
    return report(
        name.span(),
        name.describe() + " is a function, and needs its arguments.",
        "Write " + name.text() + (name.isWord("if") ? "(condition, a, b)." : "(...)."));
  }

  Expr noRate(Syntax.Rate rate) {
    return report(
        rate.span(),
        rate.state().describe() + " is not a state, and its rate of change cannot be taken here.",
        "Remove the prime, or write the rate out.",
        new Fix("Remove the prime", rate.span(), rate.state().text()));
  }

  Expr wrongArity(Syntax.Call call, int arity) {
    String name = call.name().text();
    String remedy =
        switch (name) {
          case "if" -> "Write if(condition, value if true, value if false).";
          case "log" -> "log is natural. For another base b, write ln(x)/ln(b).";
          default -> "Check the commas between the brackets.";
        };
    String wanted = arity == 1 ? "1 argument" : arity + " arguments";
    return report(
        call.span(),
        Problems.quote(name) + " takes " + wanted + ", not " + call.arguments().size() + ".",
        remedy);
  }

  Expr notFixed(Span span, String what, String varying, boolean timeAllowed) {
    return report(
        span,
        what + " cannot depend on " + varying + ".",
        "Use only numbers" + (timeAllowed ? ", parameters and t." : " and parameters."));
  }

  Expr tooLarge(Span span) {
    return pastLimit(
        span,
        "Written out, the functions and delays here are too large or too deeply nested.",
        "Name repeated parts as formulas, which are not written out.");
  }

  Expr tooDeep(Span span) {
    return pastLimit(
        span,
        "With the formulas that it uses, this one is more than "
            + Limits.DEPTH
            + " operations deep.",
        "Write a long chain of formulas as one sum or product.");
  }

  private Expr pastLimit(Span span, String cause, String remedy) {
    if (!limitReported) {
      limitReported = true;
      problems.error(span, cause, remedy);
    }
    return Operations.BROKEN;
  }

  private Expr report(Span span, String cause, String remedy, Fix... fixes) {
    problems.error(span, cause, remedy, fixes);
    return Operations.BROKEN;
  }
}
