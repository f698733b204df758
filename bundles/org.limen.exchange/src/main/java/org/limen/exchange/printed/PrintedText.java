package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.limen.exchange.naming.Greek;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Suggestions;
import org.limen.model.text.CheckedText;
import org.limen.model.text.ModelParser;

/** A printed text or a LaTeX source, which can be read as a model. */
public final class PrintedText {
  /** In characters. The source of a long paper has half of this. */
  static final int LONGEST = 400_000;

  private static final int MOST_LINES = 10_000;

  private static final int LONGEST_LINE = 20_000;
  private static final int MOST_SYSTEMS = 12;
  private static final int MOST_LISTED = 5;

  private final Paper paper;

  /** Sorts the text's lines, or throws an {@link InputException} if it is past the limits. */
  public PrintedText(String text) {
    if (text.length() > LONGEST
        || text.lines().count() > MOST_LINES
        || text.lines().anyMatch(line -> line.length() > LONGEST_LINE)) {
      throw new InputException(
          "The text has over 400,000 characters or 10,000 lines, or a line of over 20,000 characters. Keep only its model.");
    }
    paper = new Paper(text.replace("\r\n", "\n").replace('\r', '\n'));
  }

  /** Whether a text is within the limits, and has a differential equation in any spelling. */
  public static boolean hasEquations(String text) {
    try {
      return !new PrintedText(text).paper.systems().isEmpty();
    } catch (InputException tooLarge) {
      return false;
    }
  }

  /** The model, or an {@link InputException} that names the line that cannot be read. */
  public Reading read(Answers answers) {
    if (paper.systems().isEmpty()) {
      throw new InputException(
          "The text has no differential equation. Limen looks for lines such as dS/dt = …, S' = … and \\frac{dS}{dt} = ….");
    }
    Doubts doubts = new Doubts(answers.choices());
    Paper.Equations system = system(doubts);
    Map<String, String> slips =
        slips(new Transcription(paper, system, Map.of(), new Doubts(answers.choices())), doubts);
    Transcription read = new Transcription(paper, system, slips, doubts);
    noteWhatIsLeft(read, doubts);
    ModelWriter writer = new ModelWriter(read, answers.values());
    List<String> statements =
        paper.statements().stream().filter(line -> line.matches("(time|title) .*")).toList();
    String body = writer.text(statements);
    Model model = checked(body);
    List<String> infected =
        names(answers.infected().or(() -> stated("infected", "invading")))
            .orElseGet(() -> Suggested.infected(model));
    List<String> controls =
        names(answers.controls().or(() -> stated("control")))
            .orElseGet(() -> Suggested.controls(model));
    String lists =
        line(stated("invading").isPresent() ? "invading" : "infected", infected)
            + line("control", controls);
    String text = lists.isEmpty() ? body : body + "\n" + lists;
    checked(text);
    return new Reading(
        text, doubts.questions(), writer.blanks(), doubts.notes(), infected, controls);
  }

  /**
   * The largest that can be read, with pulses counting as one more state, unless the user picks.
   */
  private Paper.Equations system(Doubts doubts) {
    List<Paper.Equations> largestFirst =
        paper.systems().stream()
            .sorted(
                Comparator.comparingLong(
                        (Paper.Equations each) -> each.byState().size() + Math.min(1, each.jumps()))
                    .reversed())
            .limit(MOST_SYSTEMS)
            .toList();
    // A paper's proofs have equations too, and a short text's must all be read.
    List<Paper.Equations> readable =
        largestFirst.stream().filter(each -> paper.isShort() || isReadable(each)).toList();
    if (!readable.isEmpty() && readable.getFirst() != largestFirst.getFirst()) {
      doubts.note(
          "The largest system, on line "
              + largestFirst.getFirst().line()
              + ", cannot be read. Give it alone to learn why.");
    }
    largestFirst = readable.isEmpty() ? largestFirst.subList(0, 1) : readable;
    if (largestFirst.size() == 1) {
      return largestFirst.getFirst();
    }
    List<String> options =
        largestFirst.stream()
            .map(
                each ->
                    each.byState().values().stream()
                        .map(
                            equation ->
                                new Spelling(paper.isTypeset()).name(equation.head().state()))
                        .collect(
                            Collectors.joining(
                                ", ",
                                "line " + each.line() + ": ",
                                each.jumps() > 0 ? ", with pulses" : "")))
            .toList();
    return largestFirst.get(
        doubts.ask(
            "The text has " + paper.systems().size() + " systems of equations. Which is the model?",
            options));
  }

  private boolean isReadable(Paper.Equations system) {
    try {
      checked(
          new ModelWriter(
                  new Transcription(paper, system, Map.of(), new Doubts(Map.of())), Map.of())
              .text(List.of()));
      return true;
    } catch (InputException unreadable) {
      return false;
    }
  }

  /** A name with no value that is a letter away from another may be a slip for it. */
  private static Map<String, String> slips(Transcription first, Doubts doubts) {
    List<String> names = new ArrayList<>(first.values().keySet());
    names.addAll(first.formulas().keySet());
    names.addAll(first.unusedValues());
    Map<String, String> slips = new HashMap<>();
    for (String name : first.values().keySet()) {
      String stem = stem(name);
      if (first.values().get(name).value().isEmpty()
          && stem.length() > 2
          && !Greek.isName(stem.toLowerCase(Locale.ROOT))) {
        // Names that differ only in their subscripts, as betah and betav do, are meant to.
        List<String> alike =
            names.stream()
                .filter(other -> stem(other).length() > 2 && !slips.containsKey(other))
                .filter(
                    other ->
                        other.substring(stem(other).length()).equals(name.substring(stem.length())))
                .filter(
                    other ->
                        !stem(other).equals(stem)
                            && (Greek.isName(stem(other).toLowerCase(Locale.ROOT))
                                    && !stem.startsWith(stem(other))
                                || other.charAt(stem(other).length() - 1)
                                    == stem.charAt(stem.length() - 1)))
                .toList();
        Suggestions.closest(name, alike)
            .filter(
                meant ->
                    doubts.prefers(
                        "Is " + name + " a slip for " + meant + "?",
                        name + " is " + meant,
                        "they are two parameters",
                        false))
            .ifPresent(meant -> slips.put(name, meant));
      }
    }
    return slips;
  }

  private static String stem(String name) {
    return name.split("[_\\d]", 2)[0];
  }

  private void noteWhatIsLeft(Transcription read, Doubts doubts) {
    for (String name : read.values().keySet()) {
      paper.systems().stream()
          .map(system -> system.byState().get(Spelling.key(name)))
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(
              equation ->
                  doubts.note(
                      name
                          + " is a parameter here, though it has an equation on line "
                          + equation.line()
                          + "."));
    }
    if (read.units().size() > 1) {
      doubts.note(
          read.units().entrySet().stream()
              .map(each -> each.getValue() + " is in " + each.getKey().plural())
              .collect(
                  Collectors.joining(
                      ", and ",
                      "The values are in different units of time: ",
                      ". None is converted.")));
    }
    if (paper.isShort()) {
      paper.unread().stream()
          .limit(MOST_LISTED)
          .forEach(
              line ->
                  doubts.note(
                      "Line "
                          + line.number()
                          + " is not understood, and is left out: "
                          + Doubts.quoted(line.text())));
      if (paper.unread().size() > MOST_LISTED) {
        doubts.note(paper.unread().size() - MOST_LISTED + " more lines are left out.");
      }
      if (!read.unusedValues().isEmpty()) {
        doubts.note(
            "The equations do not use "
                + String.join(", ", read.unusedValues())
                + ", which the text gives a value.");
      }
    }
  }

  private static Model checked(String text) {
    CheckedText checked = ModelParser.check(text, "");
    return checked
        .model()
        .orElseThrow(
            () ->
                new InputException(
                    checked.errors().getFirst().message()
                        + "\n"
                        + checked.errors().getFirst().excerpt().indent(4).stripTrailing()));
  }

  private Optional<String> stated(String... words) {
    return paper.statements().stream()
        .map(line -> line.split(" ", 2))
        .filter(parts -> List.of(words).contains(parts[0]))
        .map(parts -> parts[1])
        .findFirst();
  }

  private static Optional<List<String>> names(Optional<String> list) {
    return list.map(
        text -> Stream.of(text.split("[,\\s]+")).filter(name -> !name.isEmpty()).toList());
  }

  private static String line(String word, List<String> names) {
    return names.isEmpty() ? "" : word + " " + String.join(", ", names) + "\n";
  }
}
