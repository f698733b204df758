package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.limen.exchange.sbml.Quantity.Kind;
import org.limen.model.InputException;
import org.limen.model.ModelReader.Translation;
import org.limen.model.TimeUnit;
import org.limen.model.expr.Expr;
import org.limen.model.text.Diagnostic;
import org.limen.model.text.ModelParser;
import org.limen.model.text.Names;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Unit;
import org.sbml.jsbml.UnitDefinition;

/** Translates one SBML document into the text of a model that is known to parse. */
public final class SbmlTranslator {

  static final double SECONDS_A_DAY = 86_400;
  static final String OWN_COMPARTMENT = Namer.OWN_PREFIX + "space";

  /** Months and years are 30 and 365 days to some tools. */
  private static final double UNIT_TOLERANCE = 0.02;

  private final Xml source;
  private final Model sbml;
  private final Draft draft;
  private final List<String> notes = new ArrayList<>();

  private SbmlTranslator(Screening.Screened document, Model sbml, Set<String> builtIns) {
    source = document.head();
    this.sbml = sbml;
    Formulas formulas = document.formulas();
    Roles roles = new Roles(sbml, formulas);
    List<String> ids = new ArrayList<>(roles.variables().keySet());
    sbml.getListOfReactions().forEach(reaction -> ids.add(reaction.getId()));
    draft = new Draft(new Namer(ids, builtIns, notes), document.hasDelays());
    Equations equations = new Equations(sbml, formulas, roles, draft, notes);
    new Events(roles, equations, draft).translate(sbml, notes);
    new Arrows(sbml, roles, equations).translate(draft);
    if (sbml.getReactionCount() == 0 || !draft.reads(OWN_COMPARTMENT)) {
      draft.remove(OWN_COMPARTMENT);
    }
    if (draft.all(Kind.STATE).isEmpty()) {
      draft.add(
          new Quantity(
              Kind.STATE,
              draft.namer().fresh("clock"),
              "A model needs one equation",
              () -> Expr.ZERO,
              () -> Expr.ONE));
    }
    if (sbml.getConstraintCount() > 0) {
      notes.add(
          "The file has "
              + sbml.getConstraintCount()
              + " <constraint> element(s). They change no value, and Limen does not check them.");
    }
  }

  /**
   * The translation, or an {@link InputException} that names the file and what is wrong with it.
   */
  public static Translation translate(byte[] bytes, String fileName) {
    try {
      // Each stage is let go before the next, or a large file would not fit in memory.
      return checked(drafts(screened(bytes)));
    } catch (Refusal refusal) {
      throw new InputException(fileName + ": " + refusal.getMessage(), refusal);
    }
  }

  private static Screening.Screened screened(byte[] bytes) {
    return Screening.screen(XmlReader.read(bytes));
  }

  /** The translation; and if the file has Limen's annotation, another without it. */
  private static List<Translation> drafts(Screening.Screened document) {
    Model sbml = Screening.parse(document.plain());
    // An id such as exp keeps its name unless the translation turns out to need that word.
    SbmlTranslator trial = new SbmlTranslator(document, sbml, Set.of());
    Set<String> builtIns = trial.draft.builtIns();
    boolean clash = builtIns.stream().anyMatch(word -> trial.draft.get(word) != null);
    return (clash ? new SbmlTranslator(document, sbml, builtIns) : trial).drafts();
  }

  private List<Translation> drafts() {
    Extras extras = Extras.of(source, notes);
    Translation whole = new Translation(text(extras), notes);
    if (extras.equals(Extras.NONE)) {
      return List.of(whole);
    }
    notes.add("The file's Limen annotation no longer fits the model, and is left out.");
    return List.of(whole, new Translation(text(Extras.NONE), notes));
  }

  private static Translation checked(List<Translation> drafts) {
    Translation chosen = drafts.getFirst();
    List<Diagnostic> errors = ModelParser.check(chosen.text(), "").errors();
    if (!errors.isEmpty() && drafts.size() > 1) {
      List<String> notes = new ArrayList<>(drafts.getLast().notes());
      notes.add(notes.removeLast() + " " + errors.getFirst().cause());
      chosen = new Translation(drafts.getLast().text(), notes);
      errors = ModelParser.check(chosen.text(), "").errors();
    }
    if (!errors.isEmpty()) {
      throw new Refusal(
          "The model cannot be put in Limen's language. "
              + errors.getFirst().cause()
              + "\n"
              + errors.getFirst().excerpt().indent(4).stripTrailing());
    }
    return chosen;
  }

  private String text(Extras extras) {
    List<List<String>> paragraphs = new ArrayList<>(new ModelText(draft, extras).paragraphs());
    List<String> remarks =
        new ArrayList<>(
            List.of(
                "Translated from SBML Level "
                    + sbml.getLevel()
                    + " Version "
                    + sbml.getVersion()
                    + "."));
    remarks.addAll(notes);
    List<String> head = new ArrayList<>(remarks.stream().map(ModelText::comment).toList());
    String title = sbml.isSetName() ? sbml.getName() : source.get("id");
    if (!title.isBlank()) {
      head.add("title " + Names.quoted(title));
    }
    timeUnit().ifPresent(unit -> head.add("time " + unit.plural()));
    paragraphs.addFirst(head);
    paragraphs.add(extras.statements());
    return paragraphs.stream()
        .filter(lines -> !lines.isEmpty())
        .map(lines -> String.join("\n", lines) + "\n")
        .collect(Collectors.joining("\n"));
  }

  private Optional<TimeUnit> timeUnit() {
    UnitDefinition definition =
        sbml.getUnitDefinition(sbml.getLevel() > 2 ? source.get("timeUnits") : "time");
    if (definition == null || definition.getUnitCount() != 1) {
      return Optional.empty();
    }
    Unit unit = definition.getUnit(0);
    double days = unit.getMultiplier() * Math.pow(10, unit.getScale()) / SECONDS_A_DAY;
    return Arrays.stream(TimeUnit.values())
        .filter(
            known ->
                unit.getKind() == Unit.Kind.SECOND
                    && unit.getExponent() == 1
                    && Math.abs(days / known.days() - 1) < UNIT_TOLERANCE)
        .findFirst();
  }
}
