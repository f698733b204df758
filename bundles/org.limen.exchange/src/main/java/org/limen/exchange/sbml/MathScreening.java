package org.limen.exchange.sbml;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.sbml.jsbml.ASTNode;

/** Checks the shape of MathML, and copies it with every number as a plain real. */
final class MathScreening {

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Set<String> CONSTANTS = Set.of("true", "false", "pi", "exponentiale");
  private static final Set<String> VALUE_SYMBOLS =
      Set.of(ASTNode.URI_TIME_DEFINITION, ASTNode.URI_AVOGADRO_DEFINITION);
  private static final Set<String> FUNCTION_SYMBOLS =
      Set.of(ASTNode.URI_DELAY_DEFINITION, ASTNode.URI_RATE_OF_DEFINITION);

  private MathScreening() {}

  /** The copy of a {@code math} element, unless it is empty. */
  static Optional<Xml> copy(Xml math) {
    return math.children().isEmpty()
        ? Optional.empty()
        : Optional.of(new Xml("math").with("xmlns", XmlReader.MATHML).add(only(math)));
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

  private static Xml only(Xml parent) {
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

  private static Xml formula(Xml source) {
    return switch (source.name()) {
      case "cn" -> real(value(source));
      case "infinity" -> real(Double.POSITIVE_INFINITY);
      case "notanumber" -> real(Double.NaN);
      case "ci" -> identifier(source);
      case "csymbol" -> symbol(source, VALUE_SYMBOLS);
      case "semantics" -> formula(first(source));
      case "apply" -> application(source);
      case "piecewise" -> piecewise(source);
      case "lambda" -> lambda(source);
      default -> {
        if (!CONSTANTS.contains(source.name())) {
          throw unsupported(source);
        }
        yield new Xml(source.name());
      }
    };
  }

  private static Xml application(Xml source) {
    Xml head = first(source);
    Xml copy = new Xml("apply");
    if (head.is("ci")) {
      copy.add(identifier(head));
    } else if (head.is("csymbol")) {
      copy.add(symbol(head, FUNCTION_SYMBOLS));
    } else if (MathFunctions.knows(ASTNode.Type.getTypeFor(head.name()))) {
      copy.add(new Xml(head.name()));
    } else {
      throw unsupported(head);
    }
    // JSBML tells a degree or a base from an operand only by its place, so one always comes first.
    String qualifier = head.is("root") ? "degree" : head.is("log") ? "logbase" : "";
    if (!qualifier.isEmpty()) {
      copy.add(
          source.child(qualifier).map(MathScreening::only).orElse(real(head.is("root") ? 2 : 10)));
    }
    for (Xml operand : source.children().subList(1, source.children().size())) {
      if (!operand.is(qualifier)) {
        copy.add(formula(operand));
      }
    }
    return copy;
  }

  private static Xml piecewise(Xml source) {
    Xml copy = new Xml("piecewise");
    for (Xml part : source.children()) {
      if (part.is("piece")) {
        List<Xml> pair = exactly(2, part);
        copy.add(new Xml("piece").add(formula(pair.get(0))).add(formula(pair.get(1))));
      } else if (!part.is("otherwise")) {
        throw unsupported(part);
      }
    }
    source.child("otherwise").ifPresent(last -> copy.add(new Xml("otherwise").add(only(last))));
    return copy;
  }

  private static Xml lambda(Xml source) {
    Xml copy = new Xml("lambda");
    List<Xml> bodies = source.children().stream().filter(part -> !part.is("bvar")).toList();
    if (bodies.size() != 1) {
      throw Refusal.at(source, "<lambda> must hold one formula after its arguments.");
    }
    source.children().stream()
        .filter(part -> part.is("bvar"))
        .forEach(argument -> copy.add(new Xml("bvar").add(identifier(first(argument)))));
    return copy.add(formula(bodies.getFirst()));
  }

  private static Xml identifier(Xml source) {
    if (!source.is("ci") || !source.text().matches("[A-Za-z_]\\w*")) {
      throw Refusal.at(source, '"' + source.text() + "\" in <" + source.name() + "> is not an id.");
    }
    return new Xml("ci").append(source.text());
  }

  private static Xml symbol(Xml source, Set<String> allowed) {
    String url = source.get("definitionURL").strip();
    if (!allowed.contains(url)) {
      throw Refusal.at(source, "Limen does not support the symbol \"" + url + "\" here.");
    }
    return new Xml("csymbol").with("definitionURL", url).append("symbol");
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

  private static Xml real(double value) {
    return new Xml("cn").append(Double.toString(value));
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
