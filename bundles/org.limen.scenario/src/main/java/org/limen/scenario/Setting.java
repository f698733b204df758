package org.limen.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.text.Names;

/**
 * One typed setting of an analysis. It is written the same way as a flag, in a scenario file and in
 * the form, and one parser reads all three. Declare it as a constant, and read it with {@link
 * Request#get}:
 *
 * {@snippet :
 * static final Setting<Integer> GRID =
 *     Setting.integer("grid", "Grid", "Points along each axis.", 2, 2000).orElse("50");
 * }
 *
 * @param name the flag without its dashes, and the key in a scenario file
 * @param label a few words beside the field
 * @param help a sentence or two
 * @param kind which field the form shows
 * @param choices the values of a choice
 * @param usage how it may be given
 * @param parser reads one value
 * @param <T> the type of one value
 */
public record Setting<T>(
    String name,
    String label,
    String help,
    Kind kind,
    List<String> choices,
    Usage usage,
    Parser<T> parser) {

  /** The kinds of field. */
  public enum Kind {
    /** A number, or a formula of parameters. */
    NUMBER,
    INTEGER,
    FLAG,
    CHOICE,
    TEXT,
    /** An output formula. */
    FORMULA,
    /** A file, relative to the scenario. */
    FILE,
    /** The name of a parameter. */
    PARAMETER,
    /** A parameter or state with its range or distribution, such as {@code a=0:1}. */
    RANGE
  }

  /**
   * How a setting may be given.
   *
   * @param defaultText its value where none is given
   * @param required whether the analysis cannot run without it
   * @param repeatable whether it takes a list
   * @param advanced whether the form may fold it away
   * @param hint stands for the value in {@code --help}, such as {@code MEAN,SD}
   */
  public record Usage(
      Optional<String> defaultText,
      boolean required,
      boolean repeatable,
      boolean advanced,
      String hint) {}

  /**
   * Reads one value, or throws an {@link InputException}. The request puts the setting's name
   * before the message.
   *
   * @param <T> the type of the value
   */
  @FunctionalInterface
  public interface Parser<T> {
    /** The value of a text, which is stripped and not empty. */
    T parse(String text, Request request);
  }

  public Setting {
    choices = List.copyOf(choices);
  }

  /** A setting with a parser of its own. */
  public static <T> Setting<T> of(
      String name, String label, String help, Kind kind, Parser<T> parser) {
    String hint =
        switch (kind) {
          case INTEGER -> "N";
          case FORMULA -> "EXPR";
          case PARAMETER -> "NAME";
          case RANGE -> "NAME=LOW:HIGH";
          default -> kind.name();
        };
    Usage usage = new Usage(Optional.empty(), false, false, false, hint);
    return new Setting<>(name, label, help, kind, List.of(), usage, parser);
  }

  /** A finite number, which may be written as a formula of parameters. */
  public static Setting<Double> number(String name, String label, String help) {
    return of(name, label, help, Kind.NUMBER, (text, request) -> request.number(text));
  }

  /** A number above 0. */
  public static Setting<Double> positive(String name, String label, String help) {
    return number(name, label, help).check(value -> value > 0, "above 0");
  }

  /** A whole number from min to max. */
  public static Setting<Integer> integer(String name, String label, String help, int min, int max) {
    return of(name, label, help, Kind.INTEGER, (text, request) -> Typed.integer(text, min, max));
  }

  /** Off unless given. */
  public static Setting<Boolean> flag(String name, String label, String help) {
    return of(name, label, help, Kind.FLAG, (text, request) -> Typed.flag(text)).orElse("false");
  }

  /** One of some words. There is no default until {@link #orElse} gives one. */
  public static Setting<String> choice(String name, String label, String help, String... words) {
    List<String> all = List.of(words);
    return choice(name, label, help, all, (text, request) -> Typed.choice(text, all));
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Setting<E> choice(
      String name, String label, String help, Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> all = constants.stream().map(Typed::word).toList();
    return choice(
        name, label, help, all, (text, in) -> constants.get(all.indexOf(Typed.choice(text, all))));
  }

  private static <T> Setting<T> choice(
      String name, String label, String help, List<String> words, Parser<T> parser) {
    Usage usage = new Usage(Optional.empty(), false, false, false, String.join("|", words));
    return new Setting<>(name, label, help, Kind.CHOICE, words, usage, parser);
  }

  /** Any text. */
  public static Setting<String> text(String name, String label, String help) {
    return of(name, label, help, Kind.TEXT, (text, request) -> text);
  }

  /** A file, relative to the scenario that names it or else to the working folder. */
  public static Setting<Path> file(String name, String label, String help) {
    return of(name, label, help, Kind.FILE, (text, request) -> request.resolve(text));
  }

  /** The name of one of the model's parameters. */
  public static Setting<String> parameter(String name, String label, String help) {
    return of(
        name,
        label,
        help,
        Kind.PARAMETER,
        (text, in) ->
            in.model().parameterNames().get(in.model().parameterIndex(Names.canonical(text))));
  }

  /** With a default, written as the user would write it. */
  public Setting<T> orElse(String text) {
    return with(new Usage(Optional.of(text), false, usage.repeatable, usage.advanced, usage.hint));
  }

  /** Marks it as one that must be given. */
  public Setting<T> required() {
    return with(new Usage(Optional.empty(), true, usage.repeatable, usage.advanced, usage.hint));
  }

  /** Lets it be given several times; read it with {@link Request#all}. */
  public Setting<T> repeatable() {
    return with(new Usage(usage.defaultText, usage.required, true, usage.advanced, usage.hint));
  }

  /** Lets it be given up to so many times. */
  public Setting<T> upTo(int most) {
    Guided<T> old = Guided.of(parser);
    return repeatable().with(new Guided<>(old.parser(), most, old.suggestions()));
  }

  /** How many values it takes. */
  public int most() {
    return usage.repeatable ? Guided.of(parser).most() : 1;
  }

  /** With values for the form to offer beside a field that takes any text or formula. */
  public Setting<T> suggesting(Function<Model, List<String>> suggestions) {
    Guided<T> old = Guided.of(parser);
    return with(new Guided<>(old.parser(), old.most(), suggestions));
  }

  /** The values to offer for a model. The form leaves out those that the parser refuses. */
  public List<String> suggestions(Model model) {
    return Guided.of(parser).suggestions().apply(model);
  }

  /** Marks it as one that few users need. */
  public Setting<T> advanced() {
    return with(new Usage(usage.defaultText, usage.required, usage.repeatable, true, usage.hint));
  }

  /** With what stands for the value in {@code --help}. */
  public Setting<T> hint(String hint) {
    return with(
        new Usage(usage.defaultText, usage.required, usage.repeatable, usage.advanced, hint));
  }

  /** Refuses other values with "It must be" and the rule, such as "between 0 and 1". */
  public Setting<T> check(Predicate<T> allowed, String rule) {
    Parser<T> checking =
        (text, request) -> {
          T value = parser.parse(text, request);
          if (!allowed.test(value)) {
            throw new InputException("It must be " + rule + ".");
          }
          return value;
        };
    Guided<T> old = Guided.of(parser);
    return with(new Guided<>(checking, old.most(), old.suggestions()));
  }

  /** The name as a command line has it: {@code --grid}, or {@code -n} for one letter. */
  public String option() {
    return (name.length() == 1 ? "-" : "--") + name;
  }

  private Setting<T> with(Usage other) {
    return new Setting<>(name, label, help, kind, choices, other, parser);
  }

  private Setting<T> with(Parser<T> other) {
    return new Setting<>(name, label, help, kind, choices, usage, other);
  }
}
