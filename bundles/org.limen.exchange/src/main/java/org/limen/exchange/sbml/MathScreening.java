package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.ASTNode.Type;

/** Checks the shape of MathML, and reads it with every number as a plain real. */
final class MathScreening {

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  static final Pattern ID = Pattern.compile("[A-Za-z_]\\w*");
  private static final Map<String, Type> CONSTANTS =
      Map.of(
          "true",
          Type.CONSTANT_TRUE,
          "false",
          Type.CONSTANT_FALSE,
          "pi",
          Type.CONSTANT_PI,
          "exponentiale",
          Type.CONSTANT_E);
  private static final Map<String, Type> VALUE_SYMBOLS =
      Map.of(
          ASTNode.URI_TIME_DEFINITION,
          Type.NAME_TIME,
          ASTNode.URI_AVOGADRO_DEFINITION,
          Type.NAME_AVOGADRO);
  private static final Map<String, Type> FUNCTION_SYMBOLS =
      Map.of(
          ASTNode.URI_DELAY_DEFINITION,
          Type.FUNCTION_DELAY,
          ASTNode.URI_RATE_OF_DEFINITION,
          Type.FUNCTION_RATE_OF);

  private MathScreening() {}

  /** The formula in a {@code math} element, unless it is empty. */
  static Optional<MathNode> read(Xml math) {
    return math.children().isEmpty() ? Optional.empty() : Optional.of(only(math));
  }

  /** A number as XML Schema writes it. */
  static OptionalDouble number(String text) {
    return switch (text) {
      case "INF", "inf" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
      case "-INF", "-inf" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
      case "NaN", "nan" -> OptionalDouble.of(Double.NaN);
      default ->
          DECIMAL.matcher(text).matches()
              ? OptionalDouble.of(Double.parseDouble(text))
              : OptionalDouble.empty();
    };
  }

  private static MathNode only(Xml parent) {
    return formula(exactly(1, parent).getFirst());
  }

  private static List<Xml> exactly(int count, Xml parent) {
    if (parent.children().size() != count) {
      throw Refusal.at(
          parent,
          "<" + parent.name() + "> must hold " + count + (count == 1 ? " formula." : " formulas."));
    }
    return parent.children();
  }

  private static MathNode formula(Xml source) {
    return switch (source.name()) {
      case "cn" -> real(value(source));
      case "infinity" -> real(Double.POSITIVE_INFINITY);
      case "notanumber" -> real(Double.NaN);
      case "ci" -> name(source);
      case "csymbol" -> MathNode.of(symbol(source, VALUE_SYMBOLS), List.of());
      case "semantics" -> formula(first(source));
      case "apply" -> application(source);
      case "piecewise" -> piecewise(source);
      case "lambda" -> lambda(source);
      default -> {
        if (!CONSTANTS.containsKey(source.name())) {
          throw unsupported(source);
        }
        yield MathNode.of(CONSTANTS.get(source.name()), List.of());
      }
    };
  }

  private static MathNode application(Xml source) {
    Xml head = first(source);
    Type type =
        switch (head.name()) {
          case "ci" -> Type.FUNCTION;
          case "csymbol" -> symbol(head, FUNCTION_SYMBOLS);
          default ->
              Optional.of(Type.getTypeFor(head.name()))
                  .filter(MathFunctions::knows)
                  .orElseThrow(() -> unsupported(head));
        };
    List<MathNode> operands = new ArrayList<>();
    // A degree or a base, stated or not, is the first operand.
    String qualifier = head.is("root") ? "degree" : head.is("log") ? "logbase" : "";
    if (!qualifier.isEmpty()) {
      operands.add(
          source.child(qualifier).map(MathScreening::only).orElse(real(head.is("root") ? 2 : 10)));
    }
    for (Xml operand : source.children().subList(1, source.children().size())) {
      if (!operand.is(qualifier)) {
        operands.add(formula(operand));
      }
    }
    return new MathNode(type, head.is("ci") ? name(head).name() : "", 0, List.copyOf(operands));
  }

  private static MathNode piecewise(Xml source) {
    List<MathNode> parts = new ArrayList<>();
    for (Xml part : source.children()) {
      if (part.is("piece")) {
        exactly(2, part).forEach(half -> parts.add(formula(half)));
      } else if (!part.is("otherwise")) {
        throw unsupported(part);
      }
    }
    source.child("otherwise").ifPresent(last -> parts.add(only(last)));
    return MathNode.of(Type.FUNCTION_PIECEWISE, parts);
  }

  private static MathNode lambda(Xml source) {
    List<Xml> bodies = source.children().stream().filter(part -> !part.is("bvar")).toList();
    if (bodies.size() != 1) {
      throw Refusal.at(source, "<lambda> must hold one formula after its arguments.");
    }
    List<MathNode> parts = new ArrayList<>();
    source.children().stream()
        .filter(part -> part.is("bvar"))
        .forEach(argument -> parts.add(name(first(argument))));
    parts.add(formula(bodies.getFirst()));
    return MathNode.of(Type.LAMBDA, parts);
  }

  private static MathNode name(Xml source) {
    if (!source.is("ci") || !ID.matcher(source.text()).matches()) {
      throw Refusal.at(source, '"' + source.text() + "\" in <" + source.name() + "> is not an id.");
    }
    return new MathNode(Type.NAME, source.text(), 0, List.of());
  }

  private static Type symbol(Xml source, Map<String, Type> allowed) {
    String url = source.get("definitionURL").strip();
    if (!allowed.containsKey(url)) {
      throw Refusal.at(source, "Limen does not support the symbol \"" + url + "\" here.");
    }
    return allowed.get(url);
  }

  private static double value(Xml cn) {
    String[] parts = cn.text().split("\\s+");
    String type = cn.get("type").strip();
    OptionalDouble value = OptionalDouble.empty();
    if (!cn.get("base").matches("(10)?")) {
      throw Refusal.at(cn, "Limen does not support numbers in base " + cn.get("base") + ".");
    } else if ("rational".equals(type)) {
      if (parts.length == 2 && number(parts[0]).isPresent() && number(parts[1]).isPresent()) {
        value = OptionalDouble.of(number(parts[0]).getAsDouble() / number(parts[1]).getAsDouble());
      }
    } else if (type.matches("|real|double|integer|e-notation")) {
      value = number(String.join("e-notation".equals(type) ? "e" : " ", parts));
    }
    return value.orElseThrow(() -> Refusal.at(cn, '"' + cn.text() + "\" in <cn> is not a number."));
  }

  private static MathNode real(double value) {
    return new MathNode(Type.REAL, "", value, List.of());
  }

  private static Xml first(Xml parent) {
    if (parent.children().isEmpty()) {
      throw Refusal.at(parent, "This <" + parent.name() + "> is empty.");
    }
    return parent.children().getFirst();
  }

  private static Refusal unsupported(Xml element) {
    return Refusal.at(
        element, "Limen does not support the MathML element <" + element.name() + "> here.");
  }
}
