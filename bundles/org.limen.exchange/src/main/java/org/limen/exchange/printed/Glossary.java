package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.limen.model.TimeUnit;

/** What a text says of each name, in its tables and beside its equations. */
final class Glossary {
  /** In a long text, a formula further than this from the system belongs to some proof. */
  private static final int NEAR_LINES = 40;

  private final List<Paper.Definition> definitions;
  private final List<ValueTable.Row> rows;
  private final boolean isShort;

  /** All that is said of one name. */
  record Entry(
      List<String> values,
      List<String> range,
      String description,
      Optional<TimeUnit> unit,
      Optional<Paper.Definition> formula) {
    boolean isEmpty() {
      return values.isEmpty() && formula.isEmpty();
    }
  }

  Glossary(Paper paper, Paper.Equations system) {
    definitions =
        paper.definitions().stream()
            .filter(
                each ->
                    !"t".equals(each.head().name()) && !isCounter(each) && !isStep(each, system))
            .filter(
                each ->
                    paper.isShort()
                        || isValue(each)
                        || isTotal(each, system)
                        || Math.abs(each.clause().line() - system.line()) <= NEAR_LINES)
            .sorted(Comparator.comparing(each -> !isTotal(each, system)))
            .toList();
    rows = paper.table().rows();
    isShort = paper.isShort();
  }

  /** A sum of the system's own states holds wherever in a paper it stands. */
  private static boolean isTotal(Paper.Definition definition, Paper.Equations system) {
    String[] terms = definition.body().replace("(t)", "").split("\\+");
    return terms.length > 1
        && Stream.of(terms).allMatch(term -> system.byState().containsKey(Spelling.key(term)));
  }

  /** As in n = 1, 2, … */
  private static boolean isCounter(Paper.Definition definition) {
    Clause clause = definition.clause();
    return definition.head().name().matches("[ijkmn]")
        && (!clause.items().isEmpty() || clause.body().contains(","));
  }

  private static boolean isStep(Paper.Definition definition, Paper.Equations system) {
    return Heads.jump(definition.clause().head())
        .filter(jump -> system.byState().containsKey(Spelling.key(jump.state())))
        .isPresent();
  }

  /** Whether any value has a decimal point, which settles what a comma means. */
  boolean hasDecimalPoints() {
    return Stream.concat(
            definitions.stream().map(Paper.Definition::body),
            rows.stream().flatMap(row -> row.values().stream()))
        .anyMatch(text -> text.matches(".*\\d\\.\\d.*"));
  }

  /** The symbols that may be taken whole where letters run together. */
  List<String> symbols(boolean typeset) {
    return Stream.concat(
            definitions.stream().map(each -> each.head().name()),
            rows.stream()
                .filter(
                    row ->
                        !row.values().isEmpty()
                            || !row.range().isEmpty()
                            || row.subject().name().length() < 4)
                .map(row -> row.subject().name()))
        .distinct()
        .filter(symbol -> !typeset || symbol.matches("([A-Za-z]+|.|‹\\w+›)([_^\\d].*)?"))
        .toList();
  }

  List<Paper.Definition> definitions() {
    return definitions;
  }

  /** Of a parameter or a formula. */
  Entry of(String name) {
    return entry(name, false);
  }

  /** Of a state's start, written as S(0), or else as S_0 if that has no other use. */
  Entry startOf(String state, boolean mayBeSubscripted) {
    Entry written = entry(state, true);
    Entry subscripted = written.isEmpty() && mayBeSubscripted ? entry(state + "0", false) : written;
    // A table of the states may give their starts, but a sentence with I = 0 does not.
    List<String> tabled =
        matching(rows, ValueTable.Row::subject, state, false).stream()
            .limit(1)
            .flatMap(row -> row.values().stream())
            .toList();
    return subscripted.isEmpty() && isShort
        ? new Entry(tabled, List.of(), "", Optional.empty(), Optional.empty())
        : subscripted;
  }

  private Entry entry(String name, boolean atStart) {
    List<ValueTable.Row> tabled = matching(rows, ValueTable.Row::subject, name, atStart);
    List<Paper.Definition> stated = matching(definitions, Paper.Definition::head, name, atStart);
    Map<String, Optional<TimeUnit>> values = new LinkedHashMap<>();
    // A paper's later tables are of its results.
    tabled.stream()
        .limit(isShort ? tabled.size() : 1)
        .forEach(row -> row.values().forEach(value -> values.putIfAbsent(value, row.unit())));
    // A table speaks for the model; a value in a sentence may be that of one figure.
    for (Paper.Definition each : values.isEmpty() ? stated : List.<Paper.Definition>of()) {
      if (isValue(each)) {
        String after = each.body() + " " + each.clause().rest().split("[,;=]", 2)[0];
        values.putIfAbsent(
            Quantities.in(each.body()).value().orElseThrow(), Quantities.unitIn(after));
      }
    }
    return new Entry(
        new ArrayList<>(values.keySet()),
        tabled.stream()
            .map(ValueTable.Row::range)
            .filter(range -> !range.isEmpty())
            .findFirst()
            .orElse(List.of()),
        tabled.stream()
            .map(ValueTable.Row::description)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse(""),
        Stream.concat(values.values().stream(), tabled.stream().map(ValueTable.Row::unit))
            .flatMap(Optional::stream)
            .findFirst(),
        stated.stream()
            .filter(
                each ->
                    !isValue(each)
                        && Quantities.in(each.body())
                            .low()
                            .filter(low -> !each.body().matches(".*\\p{L}.*"))
                            .isEmpty())
            .findFirst());
  }

  private static <T> List<T> matching(
      List<T> all, Function<T, Heads.Call> subject, String name, boolean atStart) {
    List<T> ofKind =
        all.stream().filter(each -> isAtStart(subject.apply(each)) == atStart).toList();
    List<T> exact =
        ofKind.stream()
            .filter(each -> Spelling.key(subject.apply(each).name()).equals(Spelling.key(name)))
            .toList();
    return exact.isEmpty()
        ? ofKind.stream()
            .filter(
                each ->
                    Spelling.looseKey(subject.apply(each).name()).equals(Spelling.looseKey(name)))
            .toList()
        : exact;
  }

  static boolean isAtStart(Heads.Call call) {
    return call.argument().matches("(0|t_?\\{?0}?)(\\^\\{\\+}|\\^?\\+)?");
  }

  /** Whether it gives a number, perhaps with a unit or a remark after it. */
  static boolean isValue(Paper.Definition definition) {
    String bare =
        definition
            .body()
            .replaceFirst(
                "\\s*(\\(?‹?(?i:d|day|days|year|years|yr|week|month)›?\\^?\\{?-1}?\\)?|/ ?(day|year|yr|week|month|d)|\\(.*[a-z]{3}.*\\)|\\s[a-z]{4,}(?<!alpha|beta|gamma|delta|sigma|theta|omega|lambda|kappa|epsilon)(\\s.*)?)$",
                "");
    return Quantities.isNumber(bare);
  }
}
