package org.limen.exchange.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.limen.exchange.Export;
import org.limen.exchange.ExportSubject;
import org.limen.model.AnalysisException;
import org.limen.model.Formula;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Parameter;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.model.expr.Expr;

/**
 * Writes a model's equations, tables and R0 as a document that needs only LaTeX's base packages.
 */
public final class LatexDocument {

  private static final int DIGITS = 6;
  private static final int LONGEST_IN_TABLE = 16;
  private static final String PREAMBLE =
      """
      % Exported by Limen.
      \\documentclass{article}
      \\usepackage[margin=25mm]{geometry}
      \\usepackage{amsmath,array,graphicx,longtable,iftex}
      \\ifPDFTeX
        \\DeclareTextSymbolDefault{\\textquotedbl}{T1}
      """;
  private static final String MACROS =
      """
      \\else
        \\usepackage{fontspec}
      \\fi
      \\allowdisplaybreaks
      \\renewcommand{\\arraystretch}{1.2}
      % Shrinks a formula to at most a share of the line.
      \\newcommand{\\fit}[2]{\\resizebox{\\ifdim\\width>#1\\linewidth #1\\linewidth\\else\\width\\fi}{!}{$\\displaystyle #2$}}

      \\begin{document}
      """;

  private final ExportSubject subject;
  private final Values values;
  private final Model model;
  private final TexText text = new TexText();
  private final TexNames names = new TexNames(text);
  private final TexMath math;
  private final List<String> paragraphs = new ArrayList<>();

  public LatexDocument(ExportSubject subject) {
    this.subject = subject;
    values = subject.values();
    model = values.model();
    math = new TexMath(model, names, false);
  }

  static String rounded(double value) {
    return TexMath.number(Numbers.significant(value, DIGITS));
  }

  public Export write(Progress progress) {
    paragraphs.add("\\section*{" + text.escaped(subject.title()) + "}");
    if (!model.description().isEmpty()) {
      paragraphs.add(text.escaped(model.description()));
    }
    if (!model.citation().isEmpty()) {
      paragraphs.add("\\noindent Source: " + text.escaped(model.citation()));
    }
    equations();
    states();
    parameters();
    List<String> notes = new ArrayList<>();
    paragraphs.addAll(new ThresholdSection(values, names, text).paragraphs(progress, notes));
    try {
      subject
          .control()
          .ifPresent(
              problem ->
                  paragraphs.addAll(new ControlSection(values, problem, names, math).paragraphs()));
    } catch (AnalysisException notOfTheForm) {
      notes.add(notOfTheForm.getMessage());
    }
    List<String> fallbacks = text.fallbacks();
    if (!fallbacks.isEmpty()) {
      notes.add(
          "The text has letters that pdfLaTeX lacks. Use XeLaTeX or LuaLaTeX, with a font that has them.");
    }
    String head =
        PREAMBLE
            + fallbacks.stream().map(line -> line + "\n").collect(Collectors.joining())
            + MACROS;
    return new Export(
        head + "\n" + String.join("\n\n", paragraphs) + "\n\n\\end{document}\n", notes);
  }

  private void equations() {
    paragraphs.add("\\subsection*{Equations}");
    List<String> parts = new ArrayList<>();
    model.timeUnit().ifPresent(unit -> parts.add("Time is in " + unit.plural() + "."));
    parts.add(
        aligned(model.states(), state -> "\\frac{d" + spaced(state.name()) + "}{dt}", State::rate));
    if (!model.formulas().isEmpty()) {
      parts.add("where");
      parts.add(aligned(model.formulas(), formula -> names.of(formula.name()), Formula::body));
    }
    for (Pulse pulse : model.pulses()) {
      parts.add(
          timing(pulse.schedule())
              + pulse.condition().map(test -> ", if " + inline(test)).orElse("")
              + ":");
      parts.add(
          aligned(
              pulse.assignments(),
              each -> math.of(model.stateReference(each.state())) + "(t^{+})",
              Pulse.Assignment::value));
    }
    List<State> withHistory =
        model.states().stream().filter(state -> state.history().isPresent()).toList();
    if (!withHistory.isEmpty()) {
      parts.add("Before the start,");
      parts.add(
          aligned(
              withHistory,
              state -> names.of(state.name()) + "(t)",
              state -> state.history().orElseThrow()));
    }
    paragraphs.add(String.join("\n", parts));
  }

  private <T> String aligned(List<T> rows, Function<T, String> left, Function<T, Expr> right) {
    return math.aligned(rows.stream().map(left).toList(), rows.stream().map(right).toList());
  }

  private String spaced(String name) {
    return (name.length() > 1 ? "\\," : "") + names.of(name);
  }

  private String timing(Schedule schedule) {
    return switch (schedule) {
      case Schedule.When when -> "Each time that " + inline(when.trigger()) + " turns true";
      case Schedule.At at ->
          "At $t =$ " + at.times().stream().map(this::inline).collect(Collectors.joining(", "));
      case Schedule.Every every -> {
        boolean plain = every.first().equals(every.period());
        String period =
            every.period().children().size() > 1
                ? "(" + math.of(every.period()) + ")"
                : math.of(every.period());
        String turn = model.reference("n").isPresent() ? "\\ell" : "n";
        String multiple =
            Character.isDigit(period.charAt(0)) ? period + "\\," + turn : turn + "\\," + period;
        yield "At $t = "
            + (plain ? "" : math.of(every.first()) + " + ")
            + multiple
            + "$ for $"
            + turn
            + (plain ? " = 1, 2" : " = 0, 1")
            + ", \\dots$"
            + every.times().map(times -> ", " + inline(times) + " times in all").orElse("")
            + every.until().map(until -> ", up to $t = " + math.of(until) + "$").orElse("");
      }
    };
  }

  private void states() {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < model.states().size(); i++) {
      State state = model.states().get(i);
      rows.add(
          String.join(
              " & ",
              "$" + names.of(state.name()) + "$",
              text.escaped(state.description()),
              value(values.startDefinition(i))));
    }
    table("States", "l>{\\raggedright}p{0.45\\linewidth}l", "State & Meaning & At the start", rows);
  }

  private void parameters() {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < model.parameters().size(); i++) {
      Parameter parameter = model.parameters().get(i);
      String range =
          parameter
              .range()
              .map(ends -> "$[" + rounded(ends.low()) + ", " + rounded(ends.high()) + "]$")
              .orElse("");
      rows.add(
          String.join(
              " & ",
              "$" + names.of(parameter.name()) + "$",
              text.escaped(parameter.description()),
              value(values.parameterDefinition(i)),
              range));
    }
    table(
        "Parameters",
        "l>{\\raggedright}p{0.35\\linewidth}ll",
        "Parameter & Meaning & Value & Range",
        rows);
  }

  /** The number, after its formula if that is short. */
  private String value(Expr definition) {
    String number = rounded(values.evaluate(definition));
    boolean shown =
        !(definition instanceof Expr.Constant)
            && TexMath.width(math.of(definition)) <= LONGEST_IN_TABLE;
    return "$" + (shown ? math.of(definition) + " = " : "") + number + "$";
  }

  private void table(String title, String columns, String head, List<String> rows) {
    if (!rows.isEmpty()) {
      paragraphs.add(
          "\\subsection*{"
              + title
              + "}\n\\begin{longtable}{"
              + columns
              + "}\n  \\hline\n  "
              + head
              + " \\\\\n  \\hline\n  "
              + String.join(" \\\\\n  ", rows)
              + " \\\\\n  \\hline\n\\end{longtable}");
    }
  }

  private String inline(Expr formula) {
    return "$" + math.of(formula) + "$";
  }
}
