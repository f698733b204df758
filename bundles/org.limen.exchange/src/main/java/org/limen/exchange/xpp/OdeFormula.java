package org.limen.exchange.xpp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;

/**
 * Reads a formula by XPPAUT's ranks, which are not the usual ones. All operators group from the
 * left; a comparison binds as tightly as a power, {@code &} as a product and {@code |} as a sum.
 */
final class OdeFormula {
  private static final int DEEPEST = 100;
  private static final int MOST_TERMS = 1000;
  private static final Pattern TOKEN =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?|i'|[a-z_]\\w*|\\*\\*|[<>=!]=|\\S");
  private static final List<Map<String, Op>> RANKS =
      List.of(
          Map.of("+", Op.ADD, "-", Op.SUBTRACT, "|", Op.OR),
          Map.of("*", Op.MULTIPLY, "/", Op.DIVIDE, "&", Op.AND),
          Map.of(
              "^",
              Op.POWER,
              "**",
              Op.POWER,
              "<",
              Op.LESS,
              ">",
              Op.GREATER,
              "<=",
              Op.LESS_OR_EQUAL,
              ">=",
              Op.GREATER_OR_EQUAL,
              "==",
              Op.EQUAL,
              "!=",
              Op.NOT_EQUAL));
  private static final Set<String> SHARED =
      Set.of(
          "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "ln", "log",
          "log10", "sqrt", "abs", "max", "min", "mod", "ceil");
  private static final Set<String> OWN =
      Set.of(
          "t", "pi", "if", "then", "else", "not", "heav", "sign", "flr", "atan2", "delay", "shift",
          "sum", "of");
  private static final Map<String, String> UNSUPPORTED =
      Map.ofEntries(
          Map.entry("ran", "random numbers"),
          Map.entry("normal", "random numbers"),
          Map.entry("poisson", "random numbers"),
          Map.entry("erf", "the error function"),
          Map.entry("erfc", "the error function"),
          Map.entry("lgamma", "the gamma function"),
          Map.entry("besselj", "Bessel functions"),
          Map.entry("bessely", "Bessel functions"),
          Map.entry("besseli", "Bessel functions"),
          Map.entry("del_shft", "shifted delays"),
          Map.entry("ishift", "shifted indices"),
          Map.entry("hom_bcs", "homoclinic boundary conditions"));

  private final OdeLine line;
  private final OdeNames names;
  private final List<String> tokens;
  private final Map<String, Expr> local;
  private int position;
  private int depth;

  private OdeFormula(OdeLine line, OdeNames names, Map<String, Expr> local, int depth) {
    this.line = line;
    this.names = names;
    this.local = new HashMap<>(local);
    this.depth = depth;
    tokens = TOKEN.matcher(OdeFile.key(line.text())).results().map(MatchResult::group).toList();
  }

  /** Takes the names that stand for something else here, such as a function's arguments. */
  static Expr read(OdeLine line, OdeNames names, Map<String, Expr> local) {
    return new OdeFormula(line, names, local, 0).whole();
  }

  static boolean isReserved(String word) {
    return SHARED.contains(word) || OWN.contains(word);
  }

  private Expr whole() {
    Expr formula = ranked(0);
    if (position < tokens.size()) {
      throw unexpected(tokens.get(position));
    }
    return formula;
  }

  private Expr ranked(int rank) {
    if (rank == RANKS.size()) {
      return operand();
    }
    Expr left = rank == 1 ? signed() : ranked(rank + 1);
    while (RANKS.get(rank).containsKey(peek())) {
      Op op = RANKS.get(rank).get(next());
      left = Apply.of(op, left, rank == 1 ? signed() : ranked(rank + 1));
    }
    return left;
  }

  /** A minus, and "not", rank as a product does. */
  private Expr signed() {
    if (!Set.of("-", "+", "not").contains(peek())) {
      return ranked(2);
    }
    String sign = next();
    enter();
    Expr operand = signed();
    depth--;
    return "+".equals(sign) ? operand : Apply.of("-".equals(sign) ? Op.NEGATE : Op.NOT, operand);
  }

  private Expr operand() {
    names.spend(line);
    String token = next();
    if ("(".equals(token)) {
      position--;
      return arguments("A bracket", 1).getFirst();
    }
    if (token.matches("\\.?\\d.*")) {
      return new Expr.Constant(Double.parseDouble(token));
    }
    if (!token.matches("[a-z_].*")) {
      throw unexpected(token);
    }
    if (local.containsKey(token)) {
      return local.get(token);
    }
    if (UNSUPPORTED.containsKey(token) && names.arguments(token).isEmpty() && "(".equals(peek())) {
      throw line.unsupported(UNSUPPORTED.get(token) + " (" + token + ")");
    }
    if ("mod".equals(token)) {
      return remainder(arguments(token, 2));
    }
    if (SHARED.contains(token)) {
      Op op = Op.function(token).orElseThrow();
      return Apply.of(op, arguments(token, op.arity()));
    }
    return OWN.contains(token) ? own(token) : named(token);
  }

  private Expr named(String name) {
    List<String> parameters = names.arguments(name);
    if (parameters.isEmpty()) {
      return names.reference(name, line);
    }
    List<Expr> arguments = arguments(name, parameters.size());
    if (!names.hasJumped()) {
      return names.call(name, arguments);
    }
    // The function's own body may read a state that has just been assigned.
    Map<String, Expr> bound = new HashMap<>();
    parameters.forEach(parameter -> bound.put(parameter, arguments.get(bound.size())));
    enter();
    Expr body = new OdeFormula(names.body(name), names, bound, depth).whole();
    depth--;
    return body;
  }

  private Expr own(String word) {
    return switch (word) {
      case "t" -> Expr.TIME;
      case "pi" -> new Expr.Constant(Math.PI);
      case "if" -> Apply.of(Op.IF, only(word), after("then"), after("else"));
      case "heav" -> Apply.of(Op.GREATER_OR_EQUAL, only(word), Expr.ZERO);
      case "sign" -> sign(only(word));
      case "flr" -> Apply.of(Op.FLOOR, only(word));
      case "atan2" -> angle(arguments(word, 2));
      case "delay" -> names.delayed(leadingName(), closing(), line);
      case "shift" -> names.shifted(leadingName(), whole(closing()), line);
      case "sum" -> sum(arguments(word, 2));
      default -> throw unexpected(word);
    };
  }

  /** XPPAUT adds the divisor to a negative remainder, even if the divisor is negative. */
  private Expr remainder(List<Expr> operands) {
    Expr x = operands.getFirst();
    Expr divisor = operands.getLast();
    Expr usual = Apply.of(Op.MOD, x, divisor);
    if (!(new Evaluator(names::defaultValue).value(divisor) < 0)) {
      return usual;
    }
    Expr below =
        Apply.of(
            Op.ADD,
            usual,
            Apply.of(Op.IF, Apply.of(Op.LESS, usual, Expr.ZERO), divisor, Expr.ZERO));
    return Apply.of(
        Op.IF,
        Apply.of(Op.LESS, x, Expr.ZERO),
        below,
        Apply.of(Op.MOD, x, Apply.of(Op.ABS, divisor)));
  }

  private static Expr sign(Expr x) {
    return Apply.of(
        Op.SUBTRACT, Apply.of(Op.GREATER, x, Expr.ZERO), Apply.of(Op.LESS, x, Expr.ZERO));
  }

  private static Expr angle(List<Expr> yx) {
    Expr y = yx.getFirst();
    Expr x = yx.getLast();
    Expr pi = new Expr.Constant(Math.PI);
    Expr halfTurn = Apply.of(Op.IF, Apply.of(Op.LESS, y, Expr.ZERO), Algebra.negate(pi), pi);
    Expr slope =
        Apply.of(
            Op.ADD,
            Apply.of(Op.ATAN, Apply.of(Op.DIVIDE, y, x)),
            Apply.of(Op.IF, Apply.of(Op.LESS, x, Expr.ZERO), halfTurn, Expr.ZERO));
    return Apply.of(
        Op.IF,
        Apply.of(Op.EQUAL, x, Expr.ZERO),
        Apply.of(Op.MULTIPLY, sign(y), Apply.of(Op.DIVIDE, pi, Algebra.constant(2))),
        slope);
  }

  private Expr sum(List<Expr> ends) {
    int low = whole(ends.getFirst());
    int high = whole(ends.getLast());
    if (high < low || (long) high - low >= MOST_TERMS) {
      throw line.refusal("A sum must have from 1 to " + MOST_TERMS + " terms.");
    }
    int start = position;
    List<Expr> terms = new ArrayList<>();
    for (int i = low; i <= high; i++) {
      position = start;
      local.put("i'", Algebra.constant(i));
      terms.add(after("of"));
    }
    return Algebra.sum(terms);
  }

  private int whole(Expr formula) {
    double value = new Evaluator(names::fixedValue).value(formula);
    if (!Double.isFinite(value)) {
      throw line.unsupported("a shift or the end of a sum that changes during a run");
    }
    return (int) value;
  }

  private String leadingName() {
    expect("(");
    String name = next();
    expect(",");
    return name;
  }

  private Expr closing() {
    enter();
    Expr last = ranked(0);
    depth--;
    expect(")");
    return last;
  }

  private Expr after(String word) {
    expect(word);
    return only(word);
  }

  private Expr only(String function) {
    return arguments(function, 1).getFirst();
  }

  private List<Expr> arguments(String function, int count) {
    expect("(");
    enter();
    List<Expr> arguments = new ArrayList<>(List.of(ranked(0)));
    while (",".equals(peek())) {
      next();
      arguments.add(ranked(0));
    }
    depth--;
    expect(")");
    if (arguments.size() != count) {
      throw line.refusal(
          function
              + " takes "
              + count
              + (count == 1 ? " formula" : " formulas")
              + ", not "
              + arguments.size()
              + ".");
    }
    return arguments;
  }

  private void enter() {
    if (++depth > DEEPEST) {
      throw line.refusal("The formula is nested more than " + DEEPEST + " deep, or calls itself.");
    }
  }

  private void expect(String token) {
    if (!token.equals(peek())) {
      throw line.refusal(
          "Expected \""
              + token
              + "\", but found "
              + (peek().isEmpty() ? "the end of the line." : '"' + peek() + "\"."));
    }
    position++;
  }

  private String peek() {
    return position < tokens.size() ? tokens.get(position) : "";
  }

  private String next() {
    String token = peek();
    position++;
    return token;
  }

  private RuntimeException unexpected(String token) {
    return line.refusal(
        token.isEmpty()
            ? "The formula breaks off."
            : '"' + token + "\" cannot stand where it does.");
  }
}
