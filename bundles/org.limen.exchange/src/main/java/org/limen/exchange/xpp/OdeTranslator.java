package org.limen.exchange.xpp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.limen.exchange.xpp.OdeFile.Declared;
import org.limen.exchange.xpp.OdeFile.Kind;
import org.limen.model.InputException;
import org.limen.model.ModelReader.Translation;
import org.limen.model.Numbers;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.text.Diagnostic;
import org.limen.model.text.Limits;
import org.limen.model.text.ModelParser;

/** Translates one file into the text of a model that is known to parse. */
final class OdeTranslator {
  private final OdeFile file;
  private final OdeNames names;
  private final OdeEvents events;
  private final List<String> notes;
  private int length;

  OdeTranslator(String source) {
    file = new OdeFile(source);
    names = new OdeNames(file);
    notes = new ArrayList<>(file.notes());
    double startTime =
        file.option("t0").filter(OdeFile::isNumber).map(Double::parseDouble).orElse(0.0);
    events = new OdeEvents(file, names, startTime);
    if (startTime != 0) {
      notes.add(
          "The file starts its runs at t0=" + Numbers.exact(startTime) + ". Give that as --from.");
    }
  }

  Translation translate() {
    if (file.all(Kind.STATE).isEmpty()) {
      throw new InputException("The file has no differential equation.");
    }
    List<List<String>> paragraphs = new ArrayList<>(List.of(parameters(), formulas(), equations()));
    List<List<String>> pulses = file.events().stream().map(events::pulse).toList();
    List<String> outputs = outputs();
    paragraphs.add(starts());
    paragraphs.add(outputs);
    paragraphs.addAll(pulses);
    if (!names.counted().isEmpty()) {
      notes.add(
          "Sums and shifts are written out with the file's "
              + String.join(", ", names.counted())
              + ", and do not follow a change.");
    }
    List<String> head =
        new ArrayList<>(
            List.of(
                "Translated from XPPAUT."
                    + file.option("total")
                        .filter(OdeFile::isNumber)
                        .map(total -> " Its runs last " + total + ".")
                        .orElse("")));
    head.addAll(notes);
    paragraphs.addFirst(
        head.stream().map(remark -> "# " + remark.replaceAll("[\\p{Cc}\\p{Z}]+", " ")).toList());
    String text =
        paragraphs.stream()
            .filter(lines -> !lines.isEmpty())
            .map(lines -> String.join("\n", lines) + "\n")
            .collect(Collectors.joining("\n"));
    List<Diagnostic> errors = ModelParser.check(text, "").errors();
    if (!errors.isEmpty()) {
      throw new InputException(
          "The model cannot be put in Limen's language. "
              + errors.getFirst().cause()
              + "\n"
              + errors.getFirst().excerpt().indent(4).stripTrailing());
    }
    return new Translation(text, notes);
  }

  private List<String> parameters() {
    List<String> lines = new ArrayList<>();
    for (Declared each : file.all(Kind.PARAMETER)) {
      if (events.assigning(each.name()) == 0) {
        lines.add("param " + names.spelled(each.name()) + " = " + number(each));
      }
    }
    for (Declared each : file.all(Kind.DERIVED)) {
      Expr value = read(each.formula());
      boolean switched = namesIn(value).stream().anyMatch(name -> events.assigning(name) > 0);
      if (switched) {
        throw each.formula()
            .unsupported("a derived parameter, " + each.name() + ", of one that an event changes");
      }
      lines.add("param " + names.spelled(each.name()) + " = " + text(value));
    }
    return lines;
  }

  private List<String> formulas() {
    List<String> lines = new ArrayList<>();
    for (Declared each : file.all(Kind.FUNCTION)) {
      Map<String, Expr> bound = new HashMap<>();
      List<String> arguments = each.arguments().stream().map(names::spelled).toList();
      each.arguments()
          .forEach(argument -> bound.put(argument, new Expr.Param(0, names.spelled(argument))));
      lines.add(
          names.spelled(each.name())
              + "("
              + String.join(", ", arguments)
              + ") = "
              + text(OdeFormula.read(each.formula(), names, bound)));
    }
    for (Declared each : file.all(Kind.FIXED)) {
      Expr body = read(each.formula());
      namesIn(body).stream()
          .flatMap(name -> file.find(name).stream())
          .filter(
              used ->
                  used.kind() == Kind.FIXED && used.formula().number() > each.formula().number())
          .findFirst()
          .ifPresent(
              later ->
                  notes.add(
                      each.name()
                          + " reads "
                          + later.name()
                          + " before it is defined. XPPAUT would take its value from the step before; Limen takes the present one."));
      lines.add(names.spelled(each.name()) + " = " + text(body));
    }
    return lines;
  }

  private List<String> equations() {
    List<String> lines = new ArrayList<>();
    file.all(Kind.STATE)
        .forEach(
            each -> lines.add(names.spelled(each.name()) + "' = " + text(read(each.formula()))));
    switched()
        .forEach(
            each ->
                lines.add(
                    names.spelled(each.name()) + "' = 0 \"A parameter that an event changes\""));
    return lines;
  }

  /** After all the formulas are read, when it is known which states are delayed. */
  private List<String> starts() {
    List<String> lines = new ArrayList<>();
    for (Declared each : file.all(Kind.STATE)) {
      String name = names.spelled(each.name());
      double start = file.starts().getOrDefault(OdeFile.key(name), 0.0);
      if (start != 0) {
        lines.add(name + "(0) = " + Numbers.exact(start));
      }
      Optional<OdeLine> history = file.history(each.name());
      if (names.isDelayed(each.name())) {
        lines.add("history " + name + " = " + history.map(this::read).map(this::text).orElse("0"));
        if (history.isEmpty() && start != 0) {
          notes.add(
              "As in XPPAUT, "
                  + name
                  + " is 0 before the start. Write "
                  + name
                  + "(0)=… in the file to give it a history.");
        }
      }
      history
          .filter(line -> !OdeFile.isNumber(line.text()))
          .ifPresent(
              line ->
                  notes.add(
                      "As in XPPAUT, the formula for "
                          + name
                          + "(0) on line "
                          + line.number()
                          + " does not give the start, which is "
                          + Numbers.exact(start)
                          + "."));
    }
    switched().forEach(each -> lines.add(names.spelled(each.name()) + "(0) = " + number(each)));
    for (String name : file.starts().keySet()) {
      if (file.find(name).filter(each -> each.kind() == Kind.STATE).isEmpty()) {
        notes.add("The start value of " + name + " is left out, as that has no equation.");
      }
    }
    return lines;
  }

  private List<String> outputs() {
    List<String> lines = new ArrayList<>();
    for (Declared each : file.outputs()) {
      Expr body = read(each.formula());
      if (!(body instanceof Expr.Param same && same.name().equalsIgnoreCase(each.name()))) {
        String name = names.fresh(each.name().replaceAll("\\W", "_").replaceFirst("^(?=\\d)", "_"));
        lines.add(name + " = " + text(body));
        if (!name.equals(each.name())) {
          notes.add("The aux quantity " + each.name() + " is named " + name + " here.");
        }
      }
    }
    return lines;
  }

  private List<Declared> switched() {
    return file.all(Kind.PARAMETER).stream()
        .filter(each -> events.assigning(each.name()) > 0)
        .toList();
  }

  private static String number(Declared parameter) {
    return Numbers.exact(Double.parseDouble(parameter.formula().text()));
  }

  private static List<String> namesIn(Expr formula) {
    return Exprs.find(List.of(formula), Expr.Param.class).stream().map(Expr.Param::name).toList();
  }

  private Expr read(OdeLine formula) {
    return OdeFormula.read(formula, names, Map.of());
  }

  private String text(Expr formula) {
    String text = ExprPrinter.brief(formula, Limits.TEXT_LENGTH - length);
    length += text.length();
    if (length >= Limits.TEXT_LENGTH) {
      throw new InputException(
          "Written out, the model is longer than " + Limits.TEXT_LENGTH + " characters.");
    }
    return text;
  }
}
