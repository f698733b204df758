package org.limen.scenario.file;

import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.model.data.Calendar;
import org.limen.model.expr.Expr;
import org.limen.model.index.Group;
import org.limen.model.index.Resizing;
import org.limen.model.text.Assignment;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.Names;
import org.limen.scenario.Offer;
import org.limen.scenario.Result;

/**
 * Changes to a model's defaults, each a number or a formula of parameters as the user wrote it.
 *
 * @param values by parameter
 * @param start by state
 */
public record Overrides(
    Map<String, String> values, Map<String, String> start, Provenance provenance) {

  /** The key among the values that gives the date of t = 0. No parameter can have this name. */
  public static final String START_DATE = "start-date";

  /** No changes. */
  public static final Overrides NONE = new Overrides(Map.of(), Map.of());

  public Overrides {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    start = Collections.unmodifiableMap(new LinkedHashMap<>(start));
  }

  public Overrides(Map<String, String> values, Map<String, String> start) {
    this(values, start, Provenance.NONE);
  }

  /** What an analysis offers, with the warnings and the draws of the run that offered it. */
  public static Overrides offered(Offer offer, Result from) {
    return new Overrides(exact(offer.values()), exact(offer.start()), Provenance.of(from));
  }

  private static Map<String, String> exact(Map<String, Double> numbers) {
    Map<String, String> texts = new LinkedHashMap<>();
    numbers.forEach((name, value) -> texts.put(name, Numbers.exact(value)));
    return texts;
  }

  /** Reads the texts of {@code --set} and {@code --init}, each such as {@code a=1,b=min(a,2)}. */
  public static Overrides parse(List<String> set, List<String> init) {
    return new Overrides(assignments("--set", set), assignments("--init", init));
  }

  /** With another date for t = 0. */
  public Overrides withStartDate(String date) {
    return then(new Overrides(Map.of(START_DATE, date), Map.of()));
  }

  /** These and then the others, which win. */
  public Overrides then(Overrides others) {
    return new Overrides(
        merged(values, others.values),
        merged(start, others.start),
        provenance.then(others.provenance));
  }

  /** The model's values with these changes. */
  public Values apply(Model written) {
    Model model =
        Resizing.of(
            values.containsKey(START_DATE) ? startingOn(values.get(START_DATE), written) : written,
            values);
    Map<String, String> constant = new LinkedHashMap<>(values);
    constant.remove(START_DATE);
    constant.keySet().removeIf(key -> Courses.parameterOf(key).isPresent());
    return Courses.apply(
        Values.of(
            model,
            read(constant, model, Overrides::parameter),
            read(start, model, Overrides::state)),
        values);
  }

  private static Model startingOn(String text, Model model) {
    LocalDate date = Calendar.parse(text.strip());
    if (model.timeUnit().isEmpty()) {
      throw new InputException(
          "Dates need the model's unit of time. Add a line such as \"time days\".");
    }
    return model
        .origin()
        .map(origin -> origin.read(origin.reading().withStart(date)))
        .orElseGet(
            () ->
                model.toBuilder()
                    .calendar(Optional.of(new Calendar(date, model.timeUnit().get())))
                    .build());
  }

  /** A name such as {@code m[i]} stands for each member, and its value may use the index. */
  private static Map<String, Expr> read(
      Map<String, String> texts, Model model, BiFunction<String, Model, String> known) {
    FormulaParser parser = FormulaParser.of(model);
    Map<String, Expr> formulas = new LinkedHashMap<>();
    texts.forEach(
        (name, text) -> {
          boolean general = !parser.members(name).equals(List.of(name));
          for (String each :
              general ? parser.members(name + "=" + text) : List.of(name + "=" + text)) {
            int end = general ? each.indexOf('=') : name.length();
            String member = each.substring(0, end);
            formulas.put(known.apply(member, model), value(member, each.substring(end + 1), model));
          }
        });
    return formulas;
  }

  private static String parameter(String written, Model model) {
    String name = Names.canonical(written);
    if (model.findState(name).isPresent() || isGroup(name, Group.Kind.STATE, model)) {
      throw new InputException(
          name + " is a state, not a parameter. Give its start with --init, or under [start].");
    }
    return isGroup(name, Group.Kind.PARAMETER, model)
        ? name
        : model.parameters().get(model.parameterIndex(name)).name();
  }

  private static String state(String written, Model model) {
    String name = Names.canonical(written).replaceFirst("\\s*\\(0\\)$", "");
    if (model.findParameter(name).isPresent()) {
      throw new InputException(
          name + " is a parameter, not a state. Give its value with --set, or under [values].");
    }
    return isGroup(name, Group.Kind.STATE, model)
        ? name
        : model.states().get(model.stateIndex(name)).name();
  }

  private static boolean isGroup(String name, Group.Kind kind, Model model) {
    return model.groups().group(name).filter(group -> group.kind() == kind).isPresent();
  }

  private static Expr value(String name, String text, Model model) {
    return FormulaParser.of(model).parseFixed(text, "The value of " + name);
  }

  private static Map<String, String> merged(Map<String, String> first, Map<String, String> second) {
    Map<String, String> all = new LinkedHashMap<>(first);
    // A later value for a whole group sets all its members.
    all.keySet()
        .removeIf(
            name ->
                name.contains("[")
                    && second.containsKey(name.substring(0, name.indexOf('[')).strip()));
    // A later value or course of a parameter replaces the whole of an earlier course.
    Set<String> replaced =
        second.keySet().stream()
            .map(key -> Courses.parameterOf(key).orElse(key))
            .collect(Collectors.toSet());
    all.keySet().removeIf(key -> Courses.parameterOf(key).filter(replaced::contains).isPresent());
    all.putAll(second);
    return all;
  }

  private static Map<String, String> assignments(String option, List<String> lists) {
    Map<String, String> all = new LinkedHashMap<>();
    for (String list : lists) {
      Assignment.parseList(list.replaceAll("\\(0\\)\\s*=(?!=)", "="), option)
          .forEach(each -> all.put(each.name(), each.value()));
    }
    return all;
  }
}
