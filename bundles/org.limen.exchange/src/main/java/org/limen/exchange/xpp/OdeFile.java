package org.limen.exchange.xpp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a file declares. Its names are kept by their lower case, as XPPAUT knows no other. */
final class OdeFile {
  private static final String NAME = "([A-Za-z_][\\w.]*)";
  private static final Pattern COMMAND = Pattern.compile("([A-Za-z]+)\\s+(?![\\s='(/])(.*)");
  private static final Pattern RATE =
      Pattern.compile("(?i)(?:" + NAME + "'|d" + NAME + "/dt)=(.*)");
  private static final Pattern CALL = Pattern.compile(NAME + "\\(([^()]*)\\)=(.*)");
  private static final Pattern FORMULA = Pattern.compile("(!?)" + NAME + "=(.*)");
  private static final Pattern INTEGRAL = Pattern.compile("(?i)\\bint[{\\[]");
  private static final Pattern EVENT =
      Pattern.compile("([-+]?\\d)\\s+(\\{[^{}]*}|[^{}]+?)\\s*\\{([^{}]*)}.*");
  private static final Pattern LEADING_NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final Map<String, Declared> names = new LinkedHashMap<>();
  private final List<Declared> outputs = new ArrayList<>();
  private final Map<String, Double> starts = new LinkedHashMap<>();
  private final Map<String, OdeLine> histories = new LinkedHashMap<>();
  private final List<Event> events = new ArrayList<>();
  private final Map<String, String> options = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  enum Kind {
    PARAMETER,
    DERIVED,
    STATE,
    FIXED,
    FUNCTION
  }

  /** A name as it is first spelled, with its formula or its number as the line's text. */
  record Declared(Kind kind, String name, List<String> arguments, OdeLine formula) {}

  /** A {@code global} line, whose text is the level that crosses zero. */
  record Event(int sign, OdeLine level, List<String> assignments) {}

  OdeFile(String source) {
    OdeLine.of(source).forEach(this::read);
  }

  static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  Optional<Declared> find(String name) {
    return Optional.ofNullable(names.get(key(name)));
  }

  List<Declared> all(Kind kind) {
    return names.values().stream().filter(each -> each.kind() == kind).toList();
  }

  /** The {@code aux} quantities, which no formula can read. */
  List<Declared> outputs() {
    return outputs;
  }

  Map<String, Double> starts() {
    return starts;
  }

  Optional<OdeLine> history(String state) {
    return Optional.ofNullable(histories.get(key(state)));
  }

  List<Event> events() {
    return events;
  }

  Optional<String> option(String name) {
    return Optional.ofNullable(options.get(name));
  }

  List<String> notes() {
    return notes;
  }

  private void read(OdeLine line) {
    if (line.text().startsWith("@")) {
      pairs(line.text().substring(1)).forEach((name, value) -> option(key(name), value, line));
      return;
    }
    Matcher command = COMMAND.matcher(line.text());
    if (command.matches() && !line.text().matches("(?i)d\\s+\\w+\\s*/\\s*dt.*")) {
      command(key(command.group(1)), command.group(2), line);
    } else {
      equation(line.text().replaceAll("\\s", ""), line);
    }
  }

  private void option(String name, String value, OdeLine line) {
    if (name.startsWith("meth") && key(value).matches("d|disc.*|0")) {
      throw line.unsupported("maps (meth=discrete)");
    }
    if ("fold".equals(name)) {
      throw line.unsupported("variables on a torus (fold)");
    }
    options.put(name, value);
  }

  /** XPPAUT goes by a command's first letters. */
  private void command(String word, String rest, OdeLine line) {
    switch (word.matches("(se|so|sp|on).*") ? word.substring(0, 2) : word.substring(0, 1)) {
      case "p", "n" ->
          pairs(rest)
              .forEach(
                  (name, value) ->
                      declare(
                          Kind.PARAMETER,
                          name,
                          List.of(),
                          Double.toString(number(name, value, line)),
                          line));
      case "i" ->
          pairs(rest).forEach((name, value) -> starts.put(key(name), number(name, value, line)));
      case "a" -> {
        String[] halves = rest.replaceAll("\\s", "").split("=", 2);
        if (halves.length < 2 || halves[0].isEmpty()) {
          throw line.refusal("Write it like aux total=x+y.");
        }
        outputs.add(
            new Declared(Kind.FIXED, halves[0], List.of(), new OdeLine(line.number(), halves[1])));
      }
      case "g" -> event(rest, line);
      case "se" ->
          note("Named sets of values are left out. Keep them as the variants of a scenario.");
      case "b" -> note("Boundary conditions are left out. A run starts from the initial values.");
      case "on" -> note("The \"only\" line is left out: all the states are shown.");
      case "w" ->
          throw line.unsupported(
              "noise (wiener). The command stochastic makes random runs of a model");
      case "m" -> throw line.unsupported("Markov variables (markov)");
      case "t" -> throw line.unsupported("XPPAUT's tables (table)");
      case "v" -> throw line.unsupported("Volterra equations (volterra)");
      case "so" -> throw line.unsupported("algebraic equations (solve)");
      case "sp" -> throw line.unsupported("networks (special)");
      case "e" -> throw line.unsupported("compiled code (export)");
      case "o" -> throw line.unsupported("files of options (options)");
      default -> throw line.refusal("\"" + word + "\" is no command of XPPAUT's.");
    }
  }

  private void event(String rest, OdeLine line) {
    Matcher event = EVENT.matcher(rest);
    if (!event.matches()) {
      throw line.refusal("Write it like global 1 x-1 {x=0}.");
    }
    List<String> assignments = List.of(event.group(3).replaceAll("\\s", "").split(";"));
    events.add(
        new Event(
            Integer.parseInt(event.group(1)),
            new OdeLine(line.number(), event.group(2).replaceAll("[\\s{}]", "")),
            assignments.stream().filter(each -> !each.isEmpty()).toList()));
  }

  private void equation(String text, OdeLine line) {
    Matcher rate = RATE.matcher(text);
    Matcher call = CALL.matcher(text);
    Matcher formula = FORMULA.matcher(text);
    if (INTEGRAL.matcher(text).find()) {
      throw line.unsupported("Volterra integrals (int)");
    } else if (rate.matches()) {
      declare(
          Kind.STATE, rate.group(rate.group(1) == null ? 2 : 1), List.of(), rate.group(3), line);
    } else if (call.matches()) {
      call(call.group(1), key(call.group(2)), call.group(3), line);
    } else if (formula.matches()) {
      declare(
          formula.group(1).isEmpty() ? Kind.FIXED : Kind.DERIVED,
          formula.group(2),
          List.of(),
          formula.group(3),
          line);
    } else if (text.startsWith("0=")) {
      throw line.unsupported("algebraic equations (0=)");
    } else {
      throw line.refusal("This is neither an equation nor a command of XPPAUT's.");
    }
  }

  private void call(String name, String arguments, String body, OdeLine line) {
    switch (arguments) {
      case "0" -> {
        // A formula here is the history, and of the start XPPAUT reads only its leading number.
        starts.put(key(name), leadingNumber(body));
        histories.put(key(name), new OdeLine(line.number(), body));
      }
      case "t+1" -> throw line.unsupported("maps, such as " + name + "(t+1)");
      default -> {
        if (!arguments.matches("[a-z_]\\w*(,[a-z_]\\w*){0,19}")) {
          throw line.refusal("The arguments of " + name + " must be names.");
        }
        declare(Kind.FUNCTION, name, List.of(arguments.split(",")), body, line);
      }
    }
  }

  private void declare(Kind kind, String name, List<String> arguments, String text, OdeLine line) {
    if (!name.matches("[A-Za-z_]\\w*")) {
      throw line.refusal('"' + name + "\" cannot be a name.");
    }
    if (OdeFormula.isReserved(key(name))) {
      throw line.refusal(name + " is a word of XPPAUT's own, in any case. Choose another name.");
    }
    Declared earlier =
        names.putIfAbsent(
            key(name), new Declared(kind, name, arguments, new OdeLine(line.number(), text)));
    if (earlier != null) {
      throw line.refusal(
          name
              + " is already defined on line "
              + earlier.formula().number()
              + (earlier.name().equals(name)
                  ? "."
                  : ", as " + earlier.name() + ": XPPAUT ignores case."));
    }
  }

  private double number(String name, String text, OdeLine line) {
    if (!text.isEmpty() && !isNumber(text)) {
      note(
          "XPPAUT reads only the leading number of "
              + name
              + "="
              + text
              + " on line "
              + line.number()
              + ", and so does Limen.");
    }
    return leadingNumber(text);
  }

  static boolean isNumber(String text) {
    return LEADING_NUMBER.matcher(text).matches();
  }

  private static double leadingNumber(String text) {
    Matcher number = LEADING_NUMBER.matcher(text);
    return number.lookingAt() ? Double.parseDouble(number.group()) : 0;
  }

  private static Map<String, String> pairs(String list) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : list.strip().replaceAll("\\s*=\\s*", "=").split("[,\\s]+")) {
      if (!pair.isEmpty()) {
        String[] halves = pair.split("=", 2);
        pairs.put(halves[0], halves.length < 2 ? "" : halves[1]);
      }
    }
    return pairs;
  }

  private void note(String text) {
    if (!notes.contains(text)) {
      notes.add(text);
    }
  }
}
