package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.limen.exchange.naming.Digits;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.text.Names;

/** Writes a transcription, with the user's values, in the model language. */
record ModelWriter(Transcription read, Map<String, String> given) {
  private static final int LONGEST_DESCRIPTION = 120;

  /** All but the lines that name the infected compartments and the controls. */
  String text(List<String> statements) {
    List<String> head = new ArrayList<>(statements);
    if (read.units().size() == 1
        && statements.stream().noneMatch(line -> line.startsWith("time "))) {
      head.add("time " + read.units().keySet().iterator().next().plural());
    }
    List<String> parameters = new ArrayList<>();
    read.values().forEach((name, value) -> parameters.add(parameter(name, value)));
    List<String> formulas = new ArrayList<>();
    read.formulas()
        .forEach(
            (name, formula) -> {
              String arguments =
                  formula.arguments().isEmpty()
                      ? ""
                      : "(" + String.join(", ", formula.arguments()) + ")";
              String line =
                  name
                      + arguments
                      + " = "
                      + text(formula.body())
                      + described(read.description(name));
              // One that only works out a constant is one that the user will want to set and vary.
              (read.varies(formula) ? formulas : parameters)
                  .add(read.varies(formula) ? line : "param " + line);
            });
    List<String> equations = new ArrayList<>();
    List<String> starts = new ArrayList<>();
    read.rates()
        .forEach(
            (state, rate) -> {
              equations.add(state + "' = " + text(rate) + described(read.description(state)));
              typed(state + "(0)")
                  .or(() -> Optional.ofNullable(read.starts().get(state)).map(this::text))
                  .ifPresent(start -> starts.add(state + "(0) = " + start));
            });
    List<List<String>> paragraphs =
        new ArrayList<>(List.of(head, parameters, formulas, equations, starts));
    for (Pulses.Pulse pulse : read.pulses()) {
      List<String> lines = new ArrayList<>(List.of(pulse.head() + ":"));
      pulse.assignments().forEach((state, value) -> lines.add("  " + state + " = " + text(value)));
      paragraphs.add(lines);
    }
    return paragraphs.stream()
        .filter(lines -> !lines.isEmpty())
        .map(lines -> String.join("\n", lines) + "\n")
        .collect(Collectors.joining("\n"));
  }

  List<Reading.Blank> blanks() {
    List<Reading.Blank> blanks = new ArrayList<>();
    read.values()
        .forEach(
            (name, value) -> {
              if (value.value().isEmpty()) {
                String range =
                    value.range().stream().map(this::text).collect(Collectors.joining(" to "));
                blanks.add(
                    new Reading.Blank(
                        name,
                        (plain(value.description()) + (range.isEmpty() ? "" : " (" + range + ")"))
                            .strip()));
              }
            });
    read.rates().keySet().stream()
        .filter(state -> !read.starts().containsKey(state))
        .forEach(
            state -> blanks.add(new Reading.Blank(state + "(0)", plain(read.description(state)))));
    return blanks;
  }

  private String parameter(String name, Transcription.Value value) {
    String range =
        value.range().isEmpty()
            ? ""
            : value.range().stream()
                .map(this::text)
                .collect(Collectors.joining(", ", " in [", "]"));
    return "param "
        + name
        + " = "
        + typed(name).or(() -> value.value().map(this::text)).orElse("?")
        + range
        + described(value.description());
  }

  private Optional<String> typed(String name) {
    return Optional.ofNullable(given.get(name))
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .map(
            text ->
                text.matches("[\\d.]+ ?%")
                    ? text.replaceFirst(" ?%", "/100")
                    : text.replaceAll("(?<![\\w.])0,(?=\\d)", "0."));
  }

  private String text(Expr formula) {
    return ExprPrinter.text(read.values().containsKey("pi") ? Digits.of(formula) : formula);
  }

  private static String described(String description) {
    return description.isEmpty() ? "" : " " + Names.quoted(plain(description));
  }

  private static String plain(String description) {
    String text = description.replaceAll("[‹›{}]", "").replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return text.length() > LONGEST_DESCRIPTION
        ? text.substring(0, LONGEST_DESCRIPTION) + "…"
        : text;
  }
}
