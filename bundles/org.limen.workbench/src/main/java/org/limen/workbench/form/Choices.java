package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.limen.chart.text.Notation;
import org.limen.model.Model;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.index.Group;
import org.limen.model.text.Names;
import org.limen.scenario.Setting;
import org.limen.workbench.session.Session;

/** What the form offers for a setting: only values that its own parser accepts. */
final class Choices {
  /** A model with more names than this lists an indexed one as a whole, without its members. */
  private static final int MOST_NAMES = 150;

  private final Setting<?> setting;
  private final Session session;
  private Optional<Model> listedFor = Optional.empty();
  private List<String> names = List.of();
  private boolean everything;

  Choices(Setting<?> setting, Session session) {
    this.setting = setting;
    this.session = session;
  }

  boolean accepts(String text) {
    return session.values().isPresent()
        && SettingRow.faultOf(setting, Map.of(setting.name(), List.of(text)), session).isEmpty();
  }

  /** Whether one entry can stand for all parameters. */
  boolean takesEverything() {
    if (setting.kind() == Setting.Kind.RANGE) {
      follow();
    }
    return everything;
  }

  /** The controls, the other parameters, and then the states, as far as they are accepted. */
  List<String> names() {
    follow();
    return names;
  }

  /** Trying every name is too slow to do for each move of a slider, so it is done once a model. */
  private void follow() {
    Optional<Model> model = session.values().map(Values::model);
    if (model.isPresent() && !model.equals(listedFor)) {
      listedFor = model;
      names = allNames(model.get()).stream().filter(name -> accepts(entry(name))).toList();
      everything = setting.kind() == Setting.Kind.RANGE && accepts("±" + Spread.USUAL_DOUBT);
    }
  }

  private static List<String> allNames(Model model) {
    List<String> all =
        new ArrayList<>(model.controls().stream().map(model.parameterNames()::get).toList());
    all.addAll(model.parameterNames());
    // Of the states, the infected ones are the likeliest to be meant.
    model
        .invasion()
        .ifPresent(known -> known.states().stream().map(model.stateNames()::get).forEach(all::add));
    all.addAll(model.stateNames());
    return all.stream()
        .flatMap(
            name -> all.size() > MOST_NAMES ? Stream.of(stem(name)) : Stream.of(stem(name), name))
        .distinct()
        .toList();
  }

  private static String stem(String name) {
    return Notation.withoutIndex(name);
  }

  /** The text that picks a name: with a range, unless the model has one for it. */
  String entry(String name) {
    return setting.kind() != Setting.Kind.RANGE || declaredRange(name).isPresent() && accepts(name)
        ? name
        : name + "=" + first(name, Spread.BETWEEN).text();
  }

  /** The ways in which that name's values can be given here. */
  List<Spread> spreads(String name) {
    return Stream.of(Spread.values())
        .filter(each -> each != Spread.BETA || range(name).high() <= 1)
        .filter(each -> accepts(name + "=" + first(name, each).text()))
        .toList();
  }

  Spread.Written first(String name, Spread spread) {
    return spread.around(value(name), range(name));
  }

  /** The formulas or texts that the setting suggests. */
  List<String> suggestions() {
    return session.values().stream()
        .flatMap(values -> setting.suggestions(values.model()).stream())
        .limit(MOST_NAMES)
        .filter(this::accepts)
        .toList();
  }

  /** A name as its symbol, with its description. */
  String caption(String name) {
    String description =
        member(name).map(found -> kindOf(found).description(model(), found)).orElse("");
    boolean start = member(name).filter(found -> kindOf(found) == ValueKind.START).isPresent();
    return (session.notation().unstyled(name)
            + (start ? " at the start" : "")
            + "   "
            + description)
        .strip();
  }

  private Model model() {
    return session.values().orElseThrow().model();
  }

  /** The parameter or state that a name stands for, or the first of them if it is indexed. */
  private Optional<String> member(String name) {
    String plain = Names.canonical(name).replaceFirst("\\(0\\)$", "");
    return session
        .values()
        .map(Values::model)
        .flatMap(
            model ->
                Stream.concat(
                        Stream.of(plain),
                        model.groups().group(stem(plain)).stream()
                            .flatMap(group -> group.members().stream().limit(1))
                            .map(Group.Member::name))
                    .filter(
                        each ->
                            ValueKind.PARAMETER.has(model, each)
                                || ValueKind.START.has(model, each))
                    .findFirst());
  }

  private ValueKind kindOf(String member) {
    return model().findParameter(member).isPresent() ? ValueKind.PARAMETER : ValueKind.START;
  }

  private double value(String name) {
    return member(name)
        .map(found -> kindOf(found).value(session.values().orElseThrow(), found))
        .filter(Double::isFinite)
        .orElse(0.0);
  }

  private Optional<Range> declaredRange(String name) {
    return member(name)
        .flatMap(found -> kindOf(found).range(model(), found))
        .filter(range -> Double.isFinite(range.width()));
  }

  /** The model's range, or else from half to twice the value; a start may be as low as 0. */
  private Range range(String name) {
    double value = value(name);
    boolean start = member(name).filter(found -> kindOf(found) == ValueKind.START).isPresent();
    double near = start ? 0 : value / 2;
    return declaredRange(name)
        .orElse(
            value == 0
                ? new Range(0, 1)
                : new Range(Math.min(near, 2 * value), Math.max(near, 2 * value)));
  }
}
