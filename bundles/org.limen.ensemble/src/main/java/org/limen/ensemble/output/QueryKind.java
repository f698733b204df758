package org.limen.ensemble.output;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.limen.model.expr.Expr;

/** The functions that only an output formula may use. */
enum QueryKind {
  INITIAL(1, Source.START),
  FINAL(1, Source.RUN),
  PEAK(1, Source.RUN),
  PEAK_TIME(1, Source.RUN),
  INTEGRAL(1, Source.RUN),
  FIRST(1, Source.RUN),
  ORBIT_MEAN(1, Source.LONG_RUN),
  ORBIT_PEAK(1, Source.LONG_RUN),
  R0(0, Source.THRESHOLD),
  R0_NOW(0, Source.THRESHOLD),
  R0_HOST_TO_HOST(0, Source.THRESHOLD),
  MULTIPLIER(0, Source.THRESHOLD),
  GROWTH_RATE(0, Source.THRESHOLD),
  OUTBREAK_CHANCE(0, Source.THRESHOLD),
  PEAK_OUTBREAK_CHANCE(0, Source.THRESHOLD),
  EXTINCTION(1, Source.THRESHOLD),
  ELIMINATION_CHANCE(0, Source.RANDOM_RUNS),
  EXPECTED(1, Source.RANDOM_RUNS),
  CRITICAL(3, Source.THRESHOLD),
  CRITICAL_CLEAR(3, Source.THRESHOLD);

  /** What must be solved for the answer. */
  enum Source {
    START,
    RUN,
    RANDOM_RUNS,
    LONG_RUN,
    THRESHOLD
  }

  private final int arity;
  private final Source source;

  QueryKind(int arity, Source source) {
    this.arity = arity;
    this.source = source;
  }

  static QueryKind of(Expr.Query query) {
    return valueOf(query.name().toUpperCase(Locale.ROOT));
  }

  static Map<String, Integer> arities() {
    return Arrays.stream(values()).collect(Collectors.toMap(QueryKind::word, kind -> kind.arity));
  }

  Source source() {
    return source;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Expr.Query applyTo(Expr argument) {
    return new Expr.Query(word(), List.of(argument));
  }
}
