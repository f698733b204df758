package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.limen.exchange.Export;
import org.limen.exchange.ExportSubject;
import org.limen.exchange.naming.Identifiers;
import org.limen.model.Formula;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Parameter;
import org.limen.model.State;
import org.limen.model.TimeUnit;
import org.limen.model.Values;
import org.limen.model.data.Records;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Substitution;
import org.limen.model.structure.Structure;
import org.limen.model.text.Names;

/**
 * Writes SBML Level 3 Version 2: a species for each state, reactions for declared flows, rate rules
 * for equations, and events for pulses.
 */
public final class SbmlWriter {

  private final ExportSubject subject;
  private final Values values;
  private final Model model;
  private final Identifiers ids;
  private final MathWriter math;
  private final List<Xml> species = new ArrayList<>();
  private final List<Xml> parameters = new ArrayList<>();
  private final List<Xml> initialAssignments = new ArrayList<>();
  private final List<Xml> rules = new ArrayList<>();
  private final Substitution toIds = Substitution.exact(this::withId);

  public SbmlWriter(ExportSubject subject) {
    this.subject = subject;
    values = subject.values();
    model = values.model();
    Set<String> reserved = Namer.reserved();
    reserved.add(SbmlTranslator.OWN_COMPARTMENT);
    ids = new Identifiers(model, reserved);
    math = new MathWriter(model, ids);
  }

  public Export write() {
    addParameters();
    model.formulas().forEach(this::addFormula);
    ReactionWriter reactions = new ReactionWriter(model, ids, math);
    addStates(reactions);
    EventWriter events = new EventWriter(model, ids, math);
    for (EventWriter.Counter counter : events.counters()) {
      parameters.add(
          initially(
                  element("parameter", counter.id(), counter.description()),
                  "value",
                  counter.start())
              .with("constant", "false"));
    }
    Xml body = new Xml("model").with("id", ids.fresh("model")).with("name", subject.title());
    extras().annotation().ifPresent(body::add);
    List<Xml> flows = reactions.reactions();
    addList(body, "listOfFunctionDefinitions", math.functions());
    model.timeUnit().ifPresent(unit -> addTimeUnit(body, unit));
    Xml space =
        new Xml("compartment")
            .with("id", SbmlTranslator.OWN_COMPARTMENT)
            .with("spatialDimensions", "3")
            .with("size", "1")
            .with("constant", "true");
    addList(body, "listOfCompartments", List.of(space));
    addList(body, "listOfSpecies", species);
    addList(body, "listOfParameters", parameters);
    addList(body, "listOfInitialAssignments", initialAssignments);
    addList(body, "listOfRules", rules);
    addList(body, "listOfReactions", flows);
    addList(body, "listOfEvents", events.events());
    Xml root =
        new Xml("sbml")
            .with("xmlns", "http://www.sbml.org/sbml/level3/version2/core")
            .with("level", "3")
            .with("version", "2");
    return new Export(root.add(body).toDocument(), notes());
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(ids.notes());
    model
        .calendar()
        .ifPresent(dates -> notes.add("SBML has no dates. Time 0 is " + dates.start() + "."));
    if (!Records.of(model).isEmpty()) {
      notes.add(
          "The rows of the inputs are in the file. Past them other tools will hold the last value, where Limen refuses to run.");
    }
    if (subject.from() != 0) {
      notes.add("An SBML model starts at time 0, not at " + Numbers.exact(subject.from()) + ".");
    }
    if (model.pulses().stream()
        .flatMap(pulse -> pulse.assignments().stream())
        .anyMatch(each -> each.newInfection().isPresent())) {
      notes.add(
          "SBML has no place for a 'new' line inside a pulse. It is left out, which changes no trajectory.");
    }
    return notes;
  }

  private void addParameters() {
    for (int i = 0; i < model.parameters().size(); i++) {
      Parameter parameter = model.parameters().get(i);
      Xml element = element("parameter", ids.of(parameter.name()), parameter.description());
      parameters.add(
          initially(element, "value", values.parameterDefinition(i)).with("constant", "true"));
    }
  }

  private void addFormula(Formula formula) {
    String id = ids.of(formula.name());
    parameters.add(element("parameter", id, formula.description()).with("constant", "false"));
    rules.add(new Xml("assignmentRule").with("variable", id).add(math.number(formula.body())));
  }

  private void addStates(ReactionWriter reactions) {
    for (int i = 0; i < model.states().size(); i++) {
      State state = model.states().get(i);
      String id = ids.of(state.name());
      species.add(
          initially(
                  element("species", id, state.description()),
                  "initialAmount",
                  values.startDefinition(i))
              .with("compartment", SbmlTranslator.OWN_COMPARTMENT)
              .with("hasOnlySubstanceUnits", "true")
              .with("boundaryCondition", "false")
              .with("constant", "false"));
      if (!reactions.covers(i)) {
        rules.add(new Xml("rateRule").with("variable", id).add(math.number(state.rate())));
      }
    }
  }

  /** Gives the number, and also the formula where the value follows other parameters. */
  private Xml initially(Xml element, String attribute, Expr definition) {
    if (Exprs.contains(definition, Expr.Param.class::isInstance)) {
      initialAssignments.add(
          new Xml("initialAssignment")
              .with("symbol", element.get("id"))
              .add(math.number(definition)));
    }
    return element.with(
        attribute, Numbers.exact(values.evaluate(definition)).replace("inf", "INF"));
  }

  private static Xml element(String kind, String id, String description) {
    Xml element = new Xml(kind).with("id", id);
    return description.isEmpty() ? element : element.with("name", description);
  }

  private static void addTimeUnit(Xml body, TimeUnit unit) {
    Xml seconds =
        new Xml("unit")
            .with("kind", "second")
            .with("exponent", "1")
            .with("scale", "0")
            .with("multiplier", Numbers.exact(unit.days() * SbmlTranslator.SECONDS_A_DAY));
    Xml definition =
        new Xml("unitDefinition")
            .with("id", unit.singular())
            .add(new Xml("listOfUnits").add(seconds));
    addList(body.with("timeUnits", unit.singular()), "listOfUnitDefinitions", List.of(definition));
  }

  static void addList(Xml body, String name, List<Xml> items) {
    if (!items.isEmpty()) {
      body.add(new Xml(name).addAll(items));
    }
  }

  /** The first name says who the hosts are. */
  private List<Integer> firstInFront(Invasion invasion) {
    String first = model.firstInfected().orElse("");
    return invasion.states().stream()
        .sorted(Comparator.comparing(state -> !model.states().get(state).name().equals(first)))
        .toList();
  }

  private Extras extras() {
    List<String> statements = new ArrayList<>();
    if (!model.description().isEmpty()) {
      statements.add("description " + Names.quoted(model.description()));
    }
    if (!model.citation().isEmpty()) {
      statements.add("citation " + Names.quoted(model.citation()));
    }
    model.period().ifPresent(period -> statements.add("period " + text(period)));
    model
        .invasion()
        .ifPresent(
            invasion ->
                statements.add(
                    (invasion.kind() == Invasion.Kind.INFECTED ? "infected " : "invading ")
                        + listed(firstInFront(invasion), model.stateNames())));
    if (!model.hosts().isEmpty()) {
      statements.add(
          "hosts "
              + listed(model.hosts().stream().map(model::stateIndex).toList(), model.stateNames()));
    }
    model
        .states()
        .forEach(
            state ->
                state
                    .newInfection()
                    .ifPresent(
                        part ->
                            statements.add("new " + ids.of(state.name()) + " = " + text(part))));
    Structure structure = Structure.of(model);
    if (!structure.continuous().isEmpty()) {
      statements.add(
          "continuous "
              + listed(structure.continuous().stream().boxed().toList(), model.stateNames()));
    }
    for (int i = 0; i < model.states().size(); i++) {
      String state = ids.of(model.stateNames().get(i));
      structure
          .population(i)
          .ifPresent(size -> statements.add("population " + text(size) + ": " + state));
    }
    if (!model.controls().isEmpty()) {
      statements.add("control " + listed(model.controls(), model.parameterNames()));
    }
    Map<String, String> ranges = new LinkedHashMap<>();
    model
        .parameters()
        .forEach(
            each ->
                each.range()
                    .ifPresent(
                        range ->
                            ranges.put(
                                ids.of(each.name()),
                                Numbers.exact(range.low()) + ", " + Numbers.exact(range.high()))));
    return new Extras(statements, ranges);
  }

  private String listed(List<Integer> positions, List<String> names) {
    return positions.stream().map(names::get).map(ids::of).collect(Collectors.joining(", "));
  }

  private String text(Expr formula) {
    return ExprPrinter.text(toIds.apply(formula));
  }

  private Expr withId(Expr part) {
    return switch (part) {
      case Expr.Param parameter -> new Expr.Param(parameter.index(), ids.of(parameter.name()));
      case Expr.StateVar state -> new Expr.StateVar(state.index(), ids.of(state.name()));
      case Expr.Delayed read ->
          new Expr.Delayed((Expr.StateVar) withId(read.state()), toIds.apply(read.lag()));
      case Expr.Lookup lookup ->
          toIds.apply(CurveWriter.formula(lookup.curve(), CurveWriter.inFirstPeriod(lookup)));
      case Named named ->
          ids.knows(named.name())
              ? Named.of(ids.of(named.name()), named.body())
              : toIds.apply(named.body());
      default -> part;
    };
  }
}
