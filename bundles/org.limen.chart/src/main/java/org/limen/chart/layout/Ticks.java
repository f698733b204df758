package org.limen.chart.layout;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Chooses an axis's ticks: the finest round ones whose labels stay clear of each other. */
final class Ticks {
  private static final int[] ROUND = {1, 2, 5};
  private static final int MAX_LABELS = 11;
  private static final double MIN_DECADE_PIXELS = 26;
  private static final double DAYS_PER_MONTH = 30.44;
  private static final double FARTHEST_DAY = 3e6;
  private static final long FIRST_MONDAY = 4;
  private static final int[] DAY_STEPS = {1, 2, 7, 14};
  private static final int[] MONTH_STEPS = {1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 12_000};

  /** A tick with a label and perhaps a raised exponent after it, or a minor one with neither. */
  record Tick(double value, String label, String exponent) {
    boolean major() {
      return !label.isEmpty();
    }
  }

  private final Scale scale;
  private final double min;
  private final double max;
  private final ToDoubleFunction<Tick> room;

  private Ticks(Scale scale, ToDoubleFunction<Tick> room) {
    this.scale = scale;
    this.min = scale.range().min();
    this.max = scale.range().max();
    this.room = room;
  }

  /** The ticks in ascending order, given the pixels that a label needs along the axis. */
  static List<Tick> of(Scale scale, ToDoubleFunction<Tick> room) {
    Ticks ticks = new Ticks(scale, room);
    return switch (scale.axis().kind()) {
      case LINEAR -> ticks.linear();
      case LOG -> ticks.logarithmic();
      case DATE -> ticks.dates();
      case CATEGORY -> ticks.categories();
    };
  }

  private List<Tick> linear() {
    List<Tick> finer = List.of();
    for (int power = (int) Math.floor(Math.log10((max - min) / MAX_LABELS)); ; power++) {
      for (int round : ROUND) {
        List<Tick> ticks = multiples(BigDecimal.valueOf(round).scaleByPowerOfTen(power));
        if (ticks.size() < 2 && !finer.isEmpty()) {
          return List.of(finer.getFirst(), finer.getLast());
        }
        if (fits(ticks)) {
          return ticks;
        }
        finer = ticks;
      }
    }
  }

  private List<Tick> multiples(BigDecimal step) {
    double size = Math.max(Math.abs(min), Math.abs(max));
    boolean scientific = size >= 1e6 || size < 1e-3;
    List<Tick> ticks = new ArrayList<>();
    long last = (long) Math.floor(max / step.doubleValue() + 1e-9);
    for (long k = (long) Math.ceil(min / step.doubleValue() - 1e-9); k <= last; k++) {
      ticks.add(numbered(step.multiply(BigDecimal.valueOf(k)), scientific));
    }
    return ticks;
  }

  private static Tick numbered(BigDecimal value, boolean scientific) {
    if (!scientific) {
      return new Tick(value.doubleValue(), withMinus(value.toPlainString()), "");
    }
    if (value.signum() == 0) {
      return new Tick(0, "0", "");
    }
    BigDecimal bare = value.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    String mantissa = withMinus(bare.scaleByPowerOfTen(-exponent).toPlainString());
    return new Tick(value.doubleValue(), mantissa + "×10", withMinus(Integer.toString(exponent)));
  }

  private List<Tick> logarithmic() {
    double decades = Math.log10(max) - Math.log10(min);
    if (decades < 0.9) {
      return linear();
    }
    if (decades < 2.2) {
      List<Tick> ticks = decades(1, true);
      if (fits(ticks)) {
        return ticks;
      }
    }
    for (int step : new int[] {1, 2, 3, 5, 10, 20, 50, 100}) {
      List<Tick> ticks = decades(step, false);
      if (fits(ticks)) {
        return ticks;
      }
    }
    return decades(200, false);
  }

  private List<Tick> decades(int step, boolean labelTwoAndFive) {
    boolean plain = min > 2e-4 && max < 5e4;
    double decadePixels = scale.pixels() / (Math.log10(max) - Math.log10(min));
    int digits = step == 1 && decadePixels >= MIN_DECADE_PIXELS ? 9 : 1;
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(min)); power <= Math.log10(max) + 1e-9; power++) {
      for (int digit = 1; digit <= digits; digit++) {
        BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
        boolean labelled =
            digit == 1 ? power % step == 0 : labelTwoAndFive && (digit == 2 || digit == 5);
        if (labelled) {
          Tick tick = numbered(value, !plain);
          ticks.add(digit == 1 && !plain ? new Tick(tick.value(), "10", tick.exponent()) : tick);
        } else if (decadePixels >= 4) {
          ticks.add(new Tick(value.doubleValue(), "", ""));
        }
      }
    }
    Predicate<Tick> inView = t -> t.value() >= min * (1 - 1e-9) && t.value() <= max * (1 + 1e-9);
    return ticks.stream().filter(inView).toList();
  }

  private List<Tick> dates() {
    if (Math.max(Math.abs(min), Math.abs(max)) > FARTHEST_DAY) {
      return linear();
    }
    LocalDate start = LocalDate.ofEpochDay((long) Math.floor(min));
    for (int days : DAY_STEPS) {
      if ((max - min) / days <= MAX_LABELS) {
        LocalDate first = start.minusDays(Math.floorMod(start.toEpochDay() - FIRST_MONDAY, days));
        List<Tick> ticks = calendar(first, Period.ofDays(days), "d MMM uuuu");
        if (fits(ticks)) {
          return ticks;
        }
      }
    }
    for (int months : MONTH_STEPS) {
      if ((max - min) / DAYS_PER_MONTH / months <= MAX_LABELS) {
        int past = Math.floorMod(start.getYear() * 12 + start.getMonthValue() - 1, months);
        LocalDate first = start.withDayOfMonth(1).minusMonths(past);
        List<Tick> ticks =
            calendar(first, Period.ofMonths(months), months < 12 ? "MMM uuuu" : "uuuu");
        if (fits(ticks)) {
          return ticks;
        }
      }
    }
    return List.of();
  }

  private List<Tick> calendar(LocalDate first, Period step, String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    return first
        .datesUntil(LocalDate.ofEpochDay((long) Math.floor(max) + 1), step)
        .filter(date -> date.toEpochDay() >= min)
        .map(date -> new Tick(date.toEpochDay(), format.format(date), ""))
        .toList();
  }

  private List<Tick> categories() {
    List<String> names = scale.axis().categories();
    for (int step = 1; ; step++) {
      List<Tick> ticks = new ArrayList<>();
      for (int i = (int) Math.max(0, Math.ceil(min)); i < names.size() && i <= max; i += step) {
        ticks.add(new Tick(i, names.get(i), ""));
      }
      if (areClear(ticks)) {
        return ticks;
      }
    }
  }

  private boolean fits(List<Tick> ticks) {
    List<Tick> labelled = ticks.stream().filter(Tick::major).toList();
    return labelled.size() <= MAX_LABELS && areClear(labelled);
  }

  private boolean areClear(List<Tick> ticks) {
    for (int i = 1; i < ticks.size(); i++) {
      Tick a = ticks.get(i - 1);
      Tick b = ticks.get(i);
      double distance = Math.abs(scale.pixel(b.value()) - scale.pixel(a.value()));
      if (distance < (room.applyAsDouble(a) + room.applyAsDouble(b)) / 2) {
        return false;
      }
    }
    return true;
  }

  private static String withMinus(String number) {
    return number.replace('-', '−');
  }
}
