package org.limen.exchange;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.limen.model.TextFiles;

/** Models that between them use the whole language, for the tests of each export. */
final class Samples {

  static final String PULSES =
      """
      title "Every kind of pulse"
      param T = 0.7, n = 3, dose = 2*half, half = 0.25, late = -1.25
      x' = -0.1*x
      y' = 1
      count' = 0
      x(0) = dose
      every T from 0.3*T times n: x = x + dose; count = count + 1
      every 2 until 6 if x > 1: x = x/2; y = x
      at 0, 4, 7.25, -1: x = 2*x
      every 3 from late: count = 10*count
      when y > 2.6: y = 0
      when count > 20 if x > 0: x = x + 1
      """;

  static final String DELAYS =
      """
      param tau = 1, none = 0
      season(t) = 1 + 0.5*cos(2*pi*t/5)
      loss = season*x
      x' = -0.5*loss(t - tau) - 0.1*x(t - none)
      y' = z(t - 1.5)
      z' = 0
      x(0) = 1
      history x = exp(t)
      every 3: x = x + 1
      at 1: z = 1
      at 2.5: y = y + z(t - 1.5) + x(t - 0.25)
      """;

  static final String AWKWARD =
      """
      title "coding: <&>\\" \\\\end{document} 50% #1 $x^2$ ~ '); quit() β ñ 登革"
      description "[A] *list* of_things {in} braces | “quoted”"
      param β = 0.5 in [0, 1] "a < b & c", beta = 0.25, lambda = 2, in = 3, c = 1.5, np = 2, _k = 1, pi = 3
      param state = 1, exp = 2, tau1 = 1, tau_1 = 2, año = 1e-7
      high = rates > 0.5
      f(a, b) = a/(a + b)
      rates' = β*(1 - rates) - beta*rates^2 + -f(lambda, in)*año
      function' = if(high and not t > 8, -c, 2^-np)*(high + high) + mod(-t, 3) + (-2)^2 - -_k^2
      Σ' = abs(sin(t)) + min(t, pi, 4)*max(state, exp) + floor(t/4) + ceil(t/4) + log10(1 + t)
      u' = sqrt(t) + tan(t/10) + tanh(t) + atan(t) + asin(t/20) + acos(t/20) + sinh(t/9) + cosh(t/9)
      v' = ln(tau1 + t) - (tau_1 - t)/(2/(1 + t)) + (t <= 2.5 or t >= 7.5) + e^-t
      """;

  /** Each state sits still but for a window that is far shorter than a row. */
  static final String WINDOWS =
      """
      param k = 1
      M' = 10 - 0.1*M - k*if(100 < t < 102, 1, 0)*M
      M(0) = 100
      brief' = if(t >= 30.2 and t <= 30.201, 1000, 0)
      monthly' = mod(t - 3, 30) < 0.01
      crest' = sin(2*pi*t/100) > 0.99999999
      bell' = exp(-((t - 200.3)/0.02)^2)
      tent' = max(0, 0.01 - abs(t - 250.5))
      fired' = 0
      when 300.5 < t < 300.501: fired = fired + 1
      """;

  static final String FLOWS =
      """
      param b = 0.4, N = 100
      infection = b*S*I
      S -> I: infection
      I ->: 0.1*I
      I -> I + 2*L: 0.3*I*warmth
      -> S: 0.01
      cases' = infection
      warmth' = 1 - warmth
      S(0) = 0.99
      I(0) = 0.01
      population N: S, I
      continuous warmth
      """;

  static final String STIFF =
      """
      a' = -0.04*a + 1e4*b*c
      b' = 0.04*a - 1e4*b*c - 3e7*b^2
      c' = 3e7*b^2
      a(0) = 1
      """;

  private Samples() {}

  static String shipped(String bundle, String name) {
    return TextFiles.read(
        Path.of(
            System.getProperty("limen.root"),
            "bundles",
            "org.limen.models." + bundle,
            "models",
            name + ".model"));
  }

  static ExportSubject subject(String text, double to, double step) {
    return new ExportSubject(Runs.values(text).model().title(), Runs.values(text), 0, to, step);
  }

  static Stream<Named<ExportSubject>> all() {
    return Stream.of(
        Named.of("pulses", subject(PULSES, 10, 0.5)),
        Named.of("delays", subject(DELAYS, 10, 0.5)),
        Named.of("awkward", subject(AWKWARD, 10, 0.75)),
        Named.of("windows", subject(WINDOWS, 364, 7)),
        Named.of("flows", subject(FLOWS, 20, 2)),
        Named.of("stiff", subject(STIFF, 1000, 100)),
        Named.of("dengue-culling", subject(shipped("dengue", "dengue-culling"), 100, 2)),
        Named.of("dengue-delay", subject(shipped("dengue", "dengue-delay"), 100, 5)),
        Named.of("wolbachia-release", subject(shipped("wolbachia", "wolbachia-release"), 70, 3.5)),
        Named.of("roguing-pulsed", subject(shipped("plants", "roguing-pulsed"), 90, 5)));
  }
}
