package org.limen.scenario.print;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.model.Numbers;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Guess;
import org.limen.scenario.Output;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Table;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.StepResult;

/** A result as text for a person: the verdict, then its short tables, blocks and guesses. */
public final class Summary {
  private static final int DIGITS = 6;

  private Summary() {}

  /** The paragraphs, with a blank line between them. Empty if there is nothing to say. */
  public static String of(Result result) {
    return rest(result, List.of());
  }

  /** The findings of the verdict, a line each, but for those that have been shown. */
  public static String findings(Result result, List<Finding> shown) {
    return lines(
        result.verdict().findings().stream()
            .filter(finding -> !shown.contains(finding))
            .map(Finding::text)
            .toList());
  }

  /** The paragraphs that follow some findings that have been shown. */
  public static String rest(Result result, List<Finding> shown) {
    List<String> parts = new ArrayList<>();
    for (Table table : result.tables()) {
      if (table.role() == Table.Role.SUMMARY && result.rowCount(table) > 0) {
        parts.add(titled(table.title(), aligned(table.columns(), result.rows(table))));
      }
    }
    for (Output.Block block : result.blocks()) {
      parts.add(titled(block.title(), block.text()));
    }
    parts.add(understood(result.guesses()));
    parts.removeIf(String::isEmpty);
    String verdict = findings(result, shown);
    if (!verdict.isEmpty() || !shown.isEmpty()) {
      parts.addFirst(verdict);
    }
    return String.join("\n", parts);
  }

  /** A scenario's title, the headline of each variant, and then each analysis. */
  public static String of(String title, ScenarioResult all) {
    StringBuilder text = new StringBuilder(title).append('\n');
    for (String variant : all.variants()) {
      String label = all.variants().size() > 1 ? variant + ": " : "";
      all.verdict(variant).headline().ifPresent(f -> text.append(indented(label + f.text())));
    }
    for (StepResult step : all.steps()) {
      text.append('\n').append(step.title()).append('\n');
      for (Outcome outcome : step.outcomes()) {
        String body =
            of(outcome.result())
                + outcome.failure().map(f -> "No result: " + f.message()).orElse("");
        text.append(
            indented(titled(step.outcomes().size() > 1 ? outcome.job().variant() : "", body)));
      }
    }
    return text.toString();
  }

  /** What was guessed, or nothing. */
  public static String understood(List<Guess> guesses) {
    List<String> made =
        guesses.stream().filter(guess -> !guess.value().isEmpty()).map(Summary::guess).toList();
    return made.isEmpty() ? "" : titled("Understood", lines(made));
  }

  /** Columns padded to one width: text to the left, and numbers to the right. */
  public static String aligned(List<String> columns, List<Row> rows) {
    List<StringBuilder> lines = new ArrayList<>();
    IntStream.rangeClosed(0, rows.size()).forEach(i -> lines.add(new StringBuilder()));
    for (int c = 0; c < columns.size(); c++) {
      int column = c;
      List<String> cells = new ArrayList<>(List.of(columns.get(c)));
      rows.forEach(row -> cells.add(cell(row.cell(column))));
      boolean numeric = rows.stream().anyMatch(row -> !Double.isNaN(row.number(column)));
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int r = 0; r < cells.size(); r++) {
        String pad = " ".repeat(width - cells.get(r).length());
        lines.get(r).append(numeric ? pad + cells.get(r) : cells.get(r) + pad).append("  ");
      }
    }
    return lines(lines.stream().map(line -> line.toString().stripTrailing()).toList());
  }

  /** A cell for the eye: six digits, and a dash for what does not exist. */
  public static String cell(Data data) {
    return switch (data) {
      case Data.Real(double number) -> Numbers.significant(number, DIGITS);
      case Data.Text(String text) -> text;
      case Data.Flag(boolean flag) -> flag ? "yes" : "no";
      case Data.Missing missing -> "-";
      case Data.Items items ->
          items.items().stream().map(Summary::cell).collect(Collectors.joining(", "));
      case Data.Fields fields ->
          fields.fields().entrySet().stream()
              .map(field -> field.getKey() + " " + cell(field.getValue()))
              .collect(Collectors.joining(", "));
    };
  }

  /** Every line that is not blank, moved in by two spaces. */
  public static String indented(String text) {
    return lines(text.lines().map(line -> line.isBlank() ? "" : "  " + line).toList());
  }

  private static String guess(Guess guess) {
    return ("--" + guess.setting() + " " + guess.value() + ": " + guess.reason()).strip();
  }

  /** Text with no title, such as an exported file, is left exactly as it is. */
  private static String titled(String title, String text) {
    return title.isEmpty() ? lines(text.lines().toList()) : title + "\n" + indented(text);
  }

  private static String lines(List<String> lines) {
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }
}
