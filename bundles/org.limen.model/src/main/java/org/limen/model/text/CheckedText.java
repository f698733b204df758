package org.limen.model.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.limen.model.Model;

/** All that is known of a model's text, which may have errors. Safe to share between threads. */
public final class CheckedText {

  private final Optional<Model> model;
  private final List<Diagnostic> diagnostics;
  // Only an editor asks for the outline, so a command does not pay for it.
  private final Supplier<Outline> outliner;
  private Outline outline;

  CheckedText(Optional<Model> model, List<Diagnostic> diagnostics, Supplier<Outline> outliner) {
    this.model = model;
    this.diagnostics = diagnostics;
    this.outliner = outliner;
  }

  /** The model, if the text has no errors. */
  public Optional<Model> model() {
    return model;
  }

  /** The model, or a {@link ModelTextException} with all the errors. */
  public Model requireModel() {
    return model.orElseThrow(
        () ->
            new ModelTextException(
                errors().stream().map(Diagnostic::format).collect(Collectors.joining("\n")),
                errors()));
  }

  /** The errors and warnings, in the order of the text. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  public List<Diagnostic> errors() {
    return diagnostics.stream().filter(Diagnostic::isError).toList();
  }

  public List<Diagnostic> warnings() {
    return diagnostics.stream().filter(each -> !each.isError()).toList();
  }

  /** Every token and comment, in order. They do not overlap. */
  public List<Highlight> highlights() {
    return outline().highlights();
  }

  /** The names that the text defines, in order. */
  public List<Symbol> symbols() {
    return outline().symbols();
  }

  /** The head of each pulse, such as {@code every T}. */
  public List<Span> pulses() {
    return outline().pulses();
  }

  /** The symbol that is defined or used at a caret. */
  public Optional<Symbol> symbolAt(int offset) {
    return symbols().stream()
        .filter(
            symbol ->
                symbol.definition().touches(offset)
                    || symbol.uses().stream().anyMatch(use -> use.touches(offset)))
        .findFirst();
  }

  private synchronized Outline outline() {
    if (outline == null) {
      outline = outliner.get();
    }
    return outline;
  }
}
