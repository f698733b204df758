package org.limen.model.text;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.limen.model.Model;
import org.limen.model.TimeUnit;
import org.limen.model.data.Calendar;
import org.limen.model.data.Origin;
import org.limen.model.data.Reading;
import org.limen.model.text.StatementParser.Parsed;

/** Reads the text of a model. */
public final class ModelParser {

  private ModelParser() {}

  /**
   * The model, or a {@link ModelTextException} with all its errors.
   *
   * @param sourceName what messages call the text, such as its file's name
   */
  public static Model parse(String text, String sourceName) {
    return check(text, sourceName).requireModel();
  }

  /**
   * Reads as much as can be read. No text makes this throw. The source's name is taken for a path,
   * beside which lie any files that the text names.
   */
  public static CheckedText check(String text, String sourceName) {
    try {
      return check(text, sourceName, Path.of(sourceName));
    } catch (InvalidPathException noPath) {
      return check(text, sourceName, Path.of(""));
    }
  }

  /** The same for the text of a file, from whose folder the paths in the text start. */
  public static CheckedText check(String text, String sourceName, Path file) {
    return check(text, sourceName, Reading.in(file.resolveSibling("")));
  }

  private static CheckedText check(String text, String sourceName, Reading reading) {
    boolean tooLong = text.length() > Limits.TEXT_LENGTH;
    String read = tooLong ? "" : text;
    Problems problems = new Problems(read, sourceName);
    if (tooLong) {
      problems.error(
          new Span(0, 0),
          "The text is longer than the limit of " + Limits.TEXT_LENGTH + " characters.",
          "Name the parts that repeat as formulas or functions.");
    }
    Lexer lexer = new Lexer(read, problems);
    List<Line> typed = lexer.lines();
    Optional<Calendar> own =
        Dates.declared(typed, problems)
            .map(dates -> new Calendar(reading.start().orElse(dates.start()), dates.unit()));
    List<Line> lines =
        own.map(
                dates ->
                    typed.stream()
                        .map(
                            line ->
                                new Line(
                                    line.indent(), Dates.asTimes(line.tokens(), dates, problems)))
                        .toList())
            .orElse(typed);
    if (own.isEmpty()) {
      Dates.warnOfSubtractions(lines, problems);
    }
    Parsed written = StatementParser.parse(lines, problems);
    DataFiles files = new DataFiles(reading, problems);
    Supplier<Origin> origin =
        () ->
            new Origin(
                reading, files.mentions(), other -> check(text, sourceName, other).requireModel());
    Optional<TimeUnit> unit = Dates.unit(typed);
    Optional<Calendar> calendar =
        own.or(() -> reading.start().flatMap(date -> unit.map(known -> new Calendar(date, known))));
    Optional<Model> model =
        Expansion.of(written, reading, files, problems)
            .flatMap(
                expanded -> {
                  Parsed parsed = FlowEquations.addTo(expanded.parsed(), problems);
                  Declarations declarations =
                      new Declarations(
                          parsed, new TimedRows(files, calendar, unit, problems), problems);
                  Optional<Model> assembled =
                      new ModelAssembler(parsed, declarations, problems)
                          .assemble(expanded.groups(), calendar, origin);
                  assembled.ifPresent(
                      checked ->
                          new Warnings(checked, written, parsed, declarations, problems).report());
                  return assembled;
                });
    files.reportWarnings();
    return new CheckedText(
        model,
        problems.diagnostics(),
        () ->
            new Outline(
                FlowEquations.addTo(written, problems.scratch()),
                lines,
                lexer.comments(),
                problems.text()));
  }
}
