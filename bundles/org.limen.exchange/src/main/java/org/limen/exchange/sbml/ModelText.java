package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.limen.exchange.naming.Digits;
import org.limen.exchange.sbml.Quantity.Kind;
import org.limen.model.Schedule;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.text.Limits;
import org.limen.model.text.Names;

/** Writes a draft in the model language, laid out as a person would. */
final class ModelText {

  private static final int WIDTH = 100;

  private final Draft draft;
  private final Extras extras;
  private final boolean hidesNumbers;
  private int length;

  ModelText(Draft draft, Extras extras) {
    this.draft = draft;
    this.extras = extras;
    hidesNumbers = draft.get("pi") != null || draft.get("inf") != null;
  }

  static String comment(String text) {
    return "# " + text.replaceAll("[\\p{Cc}\\p{Z}]+", " ");
  }

  /** The parameters, formulas, equations, start values and pulses, each a paragraph. */
  List<List<String>> paragraphs() {
    List<List<String>> paragraphs = new ArrayList<>();
    List<Quantity> states = draft.all(Kind.STATE);
    Set<Expr> inRates = new HashSet<>(Exprs.parts(states.stream().map(Quantity::body).toList()));
    List<String> parameters = new ArrayList<>();
    List<String> formulas = new ArrayList<>();
    draft.all(Kind.PARAMETER).forEach(each -> parameters.add(parameter(each, each.start())));
    for (Quantity each : draft.all(Kind.FORMULA)) {
      // A rule that only works out a rate constant is one that the user will want to set and vary.
      if (inRates.contains(each.reference()) && Draft.isFixed(each.body())) {
        parameters.add(parameter(each, each.body()));
      } else {
        formulas.add(definition(each));
      }
    }
    paragraphs.add(parameters);
    paragraphs.add(formulas);
    paragraphs.add(draft.all(Kind.REACTION).stream().map(this::definition).toList());
    Set<String> flowing = new HashSet<>();
    draft.flows().forEach(flow -> flowing.addAll(changed(flow)));
    // A state of the flows takes its place in the order, and its description, from its start.
    paragraphs.add(
        states.stream()
            .map(
                each ->
                    (flowing.contains(each.name())
                            ? start(each)
                            : each.name() + "' = " + formula(each.body()))
                        + described(each))
            .toList());
    paragraphs.add(draft.flows().stream().map(this::flow).toList());
    paragraphs.add(
        states.stream()
            .filter(each -> !flowing.contains(each.name()) && !Algebra.isZero(each.start()))
            .map(this::start)
            .toList());
    paragraphs.add(counting(states));
    paragraphs.add(
        states.stream()
            .filter(each -> draft.hasDelays() && Exprs.readsTime(each.past()))
            .map(each -> "history " + each.name() + " = " + formula(each.past()))
            .toList());
    paragraphs.add(draft.functions());
    draft.pulses().forEach(pulse -> paragraphs.add(pulse(pulse)));
    return paragraphs;
  }

  private String start(Quantity state) {
    return state.name() + "(0) = " + formula(state.start());
  }

  private static List<String> changed(Draft.Arrow flow) {
    return Stream.concat(flow.from().keySet().stream(), flow.to().keySet().stream())
        .filter(state -> !Objects.equals(flow.from().get(state), flow.to().get(state)))
        .toList();
  }

  private String flow(Draft.Arrow flow) {
    return (side(flow.from()) + " -> " + side(flow.to())).strip() + ": " + formula(flow.rate());
  }

  private static String side(Map<String, Integer> amounts) {
    return amounts.entrySet().stream()
        .map(each -> (each.getValue() == 1 ? "" : each.getValue() + "*") + each.getKey())
        .collect(Collectors.joining(" + "));
  }

  /** What stochastic runs need to know of a file that has reactions. */
  private List<String> counting(List<Quantity> states) {
    List<String> lines = new ArrayList<>();
    Map<Expr, List<String>> bySize = new LinkedHashMap<>();
    draft
        .counts()
        .forEach(
            (state, size) ->
                size.ifPresent(
                    known -> bySize.computeIfAbsent(known, any -> new ArrayList<>()).add(state)));
    bySize.forEach(
        (size, names) ->
            lines.add("population " + formula(size) + ": " + wrapped(String.join(", ", names))));
    List<String> others =
        states.stream()
            .map(Quantity::name)
            .filter(name -> !draft.counts().containsKey(name))
            .toList();
    if (!draft.counts().isEmpty() && !others.isEmpty()) {
      lines.add("continuous " + wrapped(String.join(", ", others)));
    }
    return lines;
  }

  private String parameter(Quantity quantity, Expr value) {
    return "param "
        + quantity.name()
        + " = "
        + formula(value)
        + extras.range(quantity.name())
        + described(quantity);
  }

  private String definition(Quantity quantity) {
    return quantity.name() + " = " + formula(quantity.body()) + described(quantity);
  }

  private List<String> pulse(Draft.Jump pulse) {
    List<String> lines = new ArrayList<>();
    lines.add(comment(pulse.comment()));
    lines.add(
        timing(pulse.schedule())
            + pulse.condition().map(test -> " if " + formula(test)).orElse("")
            + ":");
    pulse.assignments().forEach((state, value) -> lines.add("  " + state + " = " + formula(value)));
    return lines;
  }

  private String timing(Schedule schedule) {
    return switch (schedule) {
      case Schedule.When when -> "when " + formula(when.trigger());
      case Schedule.At at ->
          "at " + at.times().stream().map(this::formula).collect(Collectors.joining(", "));
      case Schedule.Every every ->
          "every "
              + formula(every.period())
              + (every.first().equals(every.period()) ? "" : " from " + formula(every.first()))
              + every.times().map(times -> " times " + formula(times)).orElse("")
              + every.until().map(until -> " until " + formula(until)).orElse("");
    };
  }

  private static String described(Quantity quantity) {
    return quantity.description().isBlank() ? "" : " " + Names.quoted(quantity.description());
  }

  private String formula(Expr formula) {
    String text =
        ExprPrinter.brief(hidesNumbers ? Digits.of(formula) : formula, Limits.TEXT_LENGTH - length);
    length += text.length();
    if (length > Limits.TEXT_LENGTH) {
      throw new Refusal(
          "With its functions written out, the model is longer than "
              + Limits.TEXT_LENGTH
              + " characters.");
    }
    // Constants that fold to no number print as a word that the language lacks.
    return wrapped(draft.namer().isFree("NaN") ? text.replaceAll("\\bNaN\\b", "(0/0)") : text);
  }

  /** Breaks a long formula after a sign or a comma, where a line continues by itself. */
  private static String wrapped(String text) {
    StringBuilder out = new StringBuilder();
    int lineStart = 0;
    for (String piece : text.split("(?<=[-+,]) ")) {
      if (out.length() > lineStart && out.length() - lineStart + piece.length() > WIDTH - 20) {
        lineStart = out.append('\n').length();
        out.append("      ");
      } else if (!out.isEmpty()) {
        out.append(' ');
      }
      out.append(piece);
    }
    return out.toString();
  }
}
