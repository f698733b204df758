package org.limen.surveillance.rt;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Serial intervals from the literature, for those who have none of their own. */
public enum NamedInterval {
  DENGUE(
      16,
      5,
      "Aldstadt et al. (2012) found 15 to 17 days most likely in Thailand; the SD is Limen's choice"),
  ZIKA(20, 7.4, "the generation time of Ferguson et al. (2016)"),
  CHIKUNGUNYA(12.5, 4.3, "the generation time of Guzzetta et al. (2020), in Italy"),
  MALARIA(
      49,
      10,
      "Huber et al. (2016), for treated falciparum malaria; untreated, it is about twice as long");

  private final SerialInterval.Parametric interval;
  private final String source;

  NamedInterval(double meanDays, double sdDays, String source) {
    interval = new SerialInterval.Parametric(meanDays, sdDays);
    this.source = source;
  }

  public static Optional<NamedInterval> of(String name) {
    return Stream.of(values())
        .filter(named -> named.name().equalsIgnoreCase(name.strip()))
        .findFirst();
  }

  public static List<String> keys() {
    return Stream.of(values()).map(NamedInterval::key).toList();
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public SerialInterval.Parametric interval() {
    return interval;
  }

  public String source() {
    return source;
  }
}
