package org.limen.model.text;

import java.util.List;
import java.util.Optional;
import org.limen.model.Model;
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

  /** Reads as much as can be read. No text makes this throw. */
  public static CheckedText check(String text, String sourceName) {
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
    List<Line> lines = lexer.lines();
    Parsed parsed = FlowEquations.addTo(StatementParser.parse(lines, problems), problems);
    Declarations declarations = new Declarations(parsed, problems);
    Optional<Model> model = new ModelAssembler(parsed, declarations, problems).assemble();
    model.ifPresent(checked -> new Warnings(checked, parsed, declarations, problems).report());
    return new CheckedText(
        model,
        problems.diagnostics(),
        () -> new Outline(parsed, lines, lexer.comments(), problems.text()));
  }
}
