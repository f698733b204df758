package org.limen.exchange.sbml;

import static org.limen.model.expr.Op.ADD;
import static org.limen.model.expr.Op.DIVIDE;
import static org.limen.model.expr.Op.MULTIPLY;
import static org.limen.model.expr.Op.POWER;
import static org.limen.model.expr.Op.SUBTRACT;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;
import org.sbml.jsbml.ASTNode.Type;

/** MathML's operators and functions, in terms of those of the model language. */
final class MathFunctions {

  /** The language has no word for it. */
  static final Expr UNDEFINED = Apply.of(DIVIDE, Expr.ZERO, Expr.ZERO);

  private static final Expr TWO = Algebra.constant(2);
  private static final int LONGEST_RUN = 32;
  private static final Map<Type, Rule> RULES = new EnumMap<>(Type.class);

  private record Rule(int fewest, int most, Function<List<Expr>, Expr> build) {}

  static {
    many(Type.PLUS, 0, terms -> fold(ADD, terms, Expr.ZERO));
    many(Type.TIMES, 0, factors -> fold(MULTIPLY, factors, Expr.ONE));
    many(Type.LOGICAL_AND, 0, tests -> fold(Op.AND, tests, Expr.ONE));
    many(Type.LOGICAL_OR, 0, tests -> fold(Op.OR, tests, Expr.ZERO));
    many(
        Type.LOGICAL_XOR,
        0,
        tests -> fold(Op.NOT_EQUAL, tests.stream().map(MathFunctions::truth).toList(), Expr.ZERO));
    many(Type.FUNCTION_MIN, 1, values -> fold(Op.MIN, values, Expr.ZERO));
    many(Type.FUNCTION_MAX, 1, values -> fold(Op.MAX, values, Expr.ZERO));
    Map.of(
            Type.RELATIONAL_EQ,
            Op.EQUAL,
            Type.RELATIONAL_NEQ,
            Op.NOT_EQUAL,
            Type.RELATIONAL_LT,
            Op.LESS,
            Type.RELATIONAL_LEQ,
            Op.LESS_OR_EQUAL,
            Type.RELATIONAL_GT,
            Op.GREATER,
            Type.RELATIONAL_GEQ,
            Op.GREATER_OR_EQUAL)
        .forEach((type, op) -> many(type, 1, values -> inOrder(op, values)));
    RULES.put(
        Type.MINUS,
        new Rule(1, 2, values -> Apply.of(values.size() == 1 ? Op.NEGATE : SUBTRACT, values)));
    two(Type.DIVIDE, (a, b) -> Apply.of(DIVIDE, a, b));
    two(Type.FUNCTION_POWER, (a, b) -> Apply.of(POWER, a, b));
    two(Type.LOGICAL_IMPLIES, (a, b) -> Apply.of(Op.OR, Apply.of(Op.NOT, a), b));
    two(
        Type.FUNCTION_ROOT,
        (degree, x) -> degree.equals(TWO) ? sqrt(x) : Apply.of(POWER, x, inverse(degree)));
    two(Type.FUNCTION_LOG, MathFunctions::logarithm);
    two(Type.FUNCTION_QUOTIENT, MathFunctions::quotient);
    two(Type.FUNCTION_REM, (a, b) -> Apply.of(SUBTRACT, a, Apply.of(MULTIPLY, b, quotient(a, b))));
    one(Type.FUNCTION_FACTORIAL, MathFunctions::factorial);
    Map.of(
            Type.LOGICAL_NOT,
            Op.NOT,
            Type.FUNCTION_ABS,
            Op.ABS,
            Type.FUNCTION_EXP,
            Op.EXP,
            Type.FUNCTION_LN,
            Op.LN,
            Type.FUNCTION_FLOOR,
            Op.FLOOR,
            Type.FUNCTION_CEILING,
            Op.CEIL)
        .forEach((type, op) -> one(type, x -> Apply.of(op, x)));
    family("SIN", "CSC", Op.SIN, x -> Apply.of(Op.ASIN, x));
    family("COS", "SEC", Op.COS, x -> Apply.of(Op.ACOS, x));
    family("TAN", "COT", Op.TAN, x -> Apply.of(Op.ATAN, x));
    family("SINH", "CSCH", Op.SINH, x -> inverseHyperbolic(ADD, x));
    family("COSH", "SECH", Op.COSH, x -> inverseHyperbolic(SUBTRACT, x));
    family("TANH", "COTH", Op.TANH, MathFunctions::inverseTanh);
  }

  private MathFunctions() {}

  static boolean knows(Type type) {
    return RULES.containsKey(type);
  }

  static Expr apply(Type type, List<Expr> arguments, String place) {
    Rule rule = RULES.get(type);
    if (rule == null || arguments.size() < rule.fewest || arguments.size() > rule.most) {
      String name = type.name().replaceFirst("^[A-Z]+_", "").toLowerCase(Locale.ROOT);
      throw new Refusal("In " + place + ", <" + name + "> has the wrong number of arguments.");
    }
    return rule.build.apply(arguments);
  }

  static Expr number(double value) {
    return Double.isNaN(value) ? UNDEFINED : Algebra.constant(value);
  }

  /** Values and their conditions in turn, and perhaps a last value for all other cases. */
  static Expr piecewise(List<Expr> parts) {
    if (parts.size() < 2) {
      return parts.isEmpty() ? UNDEFINED : parts.getFirst();
    }
    if (parts.size() <= 2 * LONGEST_RUN) {
      return Apply.of(Op.IF, parts.get(1), parts.get(0), piecewise(parts.subList(2, parts.size())));
    }
    // A table of hundreds of pieces is searched by halves, which keeps it shallow.
    int half = parts.size() / 4 * 2;
    List<Expr> conditions = new ArrayList<>();
    for (int i = 1; i < half; i += 2) {
      conditions.add(parts.get(i));
    }
    return Apply.of(
        Op.IF,
        fold(Op.OR, conditions, Expr.ZERO),
        piecewise(parts.subList(0, half - 1)),
        piecewise(parts.subList(half, parts.size())));
  }

  /** Joins operands by an associative operator. */
  static Expr fold(Op op, List<Expr> operands, Expr ofNone) {
    if (operands.size() <= LONGEST_RUN) {
      return operands.stream().reduce((a, b) -> Apply.of(op, a, b)).orElse(ofNone);
    }
    int half = operands.size() / 2;
    return Apply.of(
        op,
        fold(op, operands.subList(0, half), ofNone),
        fold(op, operands.subList(half, operands.size()), ofNone));
  }

  /** The formula as a condition: SBML takes any number but 0 for true. */
  static Expr truth(Expr value) {
    return value instanceof Apply test && test.op().isCondition()
        ? value
        : Apply.of(Op.NOT_EQUAL, value, Expr.ZERO);
  }

  private static void many(Type type, int fewest, Function<List<Expr>, Expr> build) {
    RULES.put(type, new Rule(fewest, Integer.MAX_VALUE, build));
  }

  private static void two(Type type, BinaryOperator<Expr> build) {
    RULES.put(type, new Rule(2, 2, values -> build.apply(values.get(0), values.get(1))));
  }

  private static void one(Type type, UnaryOperator<Expr> build) {
    RULES.put(type, new Rule(1, 1, values -> build.apply(values.getFirst())));
  }

  /** A trigonometric function, its reciprocal, and the inverse of each. */
  private static void family(String name, String reciprocal, Op op, UnaryOperator<Expr> arc) {
    one(Type.valueOf("FUNCTION_" + name), x -> Apply.of(op, x));
    one(Type.valueOf("FUNCTION_" + reciprocal), x -> inverse(Apply.of(op, x)));
    one(Type.valueOf("FUNCTION_ARC" + name), arc);
    one(Type.valueOf("FUNCTION_ARC" + reciprocal), x -> arc.apply(inverse(x)));
  }

  private static Expr inOrder(Op op, List<Expr> values) {
    List<Expr> tests = new ArrayList<>();
    for (int i = 1; i < values.size(); i++) {
      tests.add(Apply.of(op, values.get(i - 1), values.get(i)));
    }
    return fold(Op.AND, tests, Expr.ONE);
  }

  private static Expr inverse(Expr x) {
    return Apply.of(DIVIDE, Expr.ONE, x);
  }

  private static Expr sqrt(Expr x) {
    return Apply.of(Op.SQRT, x);
  }

  private static Expr logarithm(Expr base, Expr x) {
    return base.equals(Algebra.constant(10))
        ? Apply.of(Op.LOG10, x)
        : Apply.of(DIVIDE, Apply.of(Op.LN, x), Apply.of(Op.LN, base));
  }

  /** Rounds towards zero. */
  private static Expr quotient(Expr a, Expr b) {
    Expr ratio = Apply.of(DIVIDE, a, b);
    return Apply.of(
        Op.IF,
        Apply.of(Op.LESS, ratio, Expr.ZERO),
        Apply.of(Op.CEIL, ratio),
        Apply.of(Op.FLOOR, ratio));
  }

  private static Expr inverseHyperbolic(Op sign, Expr x) {
    return Apply.of(
        Op.LN, Apply.of(ADD, x, sqrt(Apply.of(sign, Apply.of(POWER, x, TWO), Expr.ONE))));
  }

  private static Expr inverseTanh(Expr x) {
    Expr odds = Apply.of(DIVIDE, Apply.of(ADD, Expr.ONE, x), Apply.of(SUBTRACT, Expr.ONE, x));
    return Apply.of(DIVIDE, Apply.of(Op.LN, odds), TWO);
  }

  /** Stirling's series, rounded: exact for whole numbers up to 13, and to 1e-11 beyond. */
  private static Expr factorial(Expr argument) {
    Expr n = Algebra.apply(Op.MAX, argument, Expr.ONE);
    List<Expr> terms = new ArrayList<>();
    terms.add(Algebra.multiply(Algebra.add(n, number(0.5)), Algebra.apply(Op.LN, n)));
    terms.add(Algebra.negate(n));
    terms.add(number(Math.log(2 * Math.PI) / 2));
    double[] divisors = {12, -360, 1260, -1680};
    for (int k = 0; k < divisors.length; k++) {
      terms.add(
          Algebra.divide(
              Expr.ONE,
              Algebra.multiply(number(divisors[k]), Algebra.power(n, number(2 * k + 1)))));
    }
    return Algebra.apply(
        Op.FLOOR, Algebra.add(Algebra.apply(Op.EXP, Algebra.sum(terms)), number(0.5)));
  }
}
