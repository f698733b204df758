package org.limen.exchange.printed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.limen.exchange.ExportSubject;
import org.limen.exchange.Mutations;
import org.limen.exchange.Runs;
import org.limen.exchange.format.ExportFormat;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.TextFiles;
import org.limen.model.Values;
import org.limen.solver.Grid;
import org.limen.threshold.Threshold;

class PrintedTextTest {
  private static final String SLIP =
      """
      dS/dt = -beta S I/N
      dI/dt = beta S I/N - gama I
      dR/dt = gamma I
      """;

  /** A source, and lines that its model, its questions or its refusal must hold. */
  record Spelled(String source, List<String> expected) {}

  static Stream<Named<Spelled>> spellings() {
    try (InputStream in = PrintedTextTest.class.getResourceAsStream("spellings.txt")) {
      String all = new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
      return Stream.of(all.split("(?m)^=== "))
          .skip(1)
          .map(each -> each.split("\n", 2))
          .map(parts -> Named.of(parts[0], parts[1].split("(?m)^--- gives\n")))
          .map(
              named ->
                  Named.of(
                      named.getName(),
                      new Spelled(
                          named.getPayload()[0],
                          named.getPayload()[1].lines().filter(line -> !line.isBlank()).toList())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsWhatPapersPrint(Spelled spelled) {
    StringBuilder all = new StringBuilder("\n");
    try {
      Reading reading = read(spelled.source());
      all.append(reading.text());
      reading
          .questions()
          .forEach(question -> all.append("? ").append(question.text()).append('\n'));
      reading.notes().forEach(note -> all.append("! ").append(note).append('\n'));
    } catch (InputException refused) {
      all.append("refused: ").append(refused.getMessage()).append('\n');
    }
    for (String line : spelled.expected()) {
      assertTrue(
          all.indexOf("\n" + line + (line.matches("(!|refused).*") ? "" : "\n")) >= 0,
          line + " in" + all);
    }
  }

  @Test
  void answersAndValuesMakeAModelThatRuns() {
    Reading first = read(SLIP);
    assertEquals(
        List.of("beta", "N", "gama", "gamma", "S(0)", "I(0)", "R(0)"),
        first.blanks().stream().map(Reading.Blank::name).toList());
    assertThrows(InputException.class, () -> Runs.values(first.text()));

    Map<String, Integer> choices = new HashMap<>();
    first.questions().forEach(question -> choices.put(question.id(), 1));
    Map<String, String> values = Map.of("beta", "0,5", "gamma", "20%", "S(0)", "99", "I(0)", "1");
    Reading second =
        new PrintedText(SLIP)
            .read(new Answers(choices, values, Optional.empty(), Optional.of("beta")));
    assertFalse(second.text().contains("gama"), second.text());
    assertTrue(
        second.text().contains("N = S + I + R\n")
            && second.text().endsWith("infected I\ncontrol beta\n"),
        second.text());
    assertEquals(2.5, Threshold.of(Runs.values(second.text()), Progress.NONE).r0(), 1e-9);
  }

  @Test
  void limensOwnLatexComesBackAsTheSameModel() {
    Values values =
        Runs.values(
            """
            param mu_h = 4e-5, K = 9000, b = 0.5, rho = 3e-4, alpha = 0.4, gamma = 0.15, phi = 0.7, T = 6, tau = 2
            bites = b*rho*I*S/(1 + alpha*I)
            S' = mu_h*K - bites - mu_h*S
            I' = exp(-mu_h*tau)*bites - (mu_h + gamma)*I(t - tau)^2/K
            S(0) = 8980
            I(0) = 20
            every T: I = (1 - phi)*I
            """);
    String latex =
        ExportFormat.LATEX.write(new ExportSubject("", values, 0, 1, 1), Progress.NONE).text();
    Grid grid = Grid.every(5, 0, 30);
    Runs.assertSameRows(
        Runs.rows(values, grid, List.of("S", "I")),
        Runs.rows(Runs.values(read(latex).text()), grid, List.of("S", "I")),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "dengue-culling; I_h, I_m; S_h' = mu_h*K - b*rho_hm*I_m*S_h/(1 + alpha*I_m) - mu_h*S_h;   I_m = (1 - phi)*I_m",
        "dengue-delay; IH, IV; IV' = a*c*SV*IH(t - τ2)/NH*exp(-μH*τ2) - μV*IV; param τ1 = 8.5 in [1, 16]",
        "roguing; Y, V; N = X + Y;   U = (1 - rho*alpha*Y/N - rho*p*X/N)*U",
        "wolbachia-release; ''; M_I' = tau*b_2*F_I - (d + D)*P*M_I;   F_I = F_I + theta_1"
      })
  void findsTheModelInAWholePaper(String paper, String infected, String line, String other) {
    Path file = Path.of(System.getProperty("limen.shared", ""), "papers", paper + ".txt");
    assumeTrue(Files.exists(file), "Skipped: " + file + " is not here");
    Reading reading = read(TextFiles.read(file));
    assertEquals(infected, String.join(", ", reading.infected()));
    assertTrue(
        reading.text().contains(line + "\n") && reading.text().contains(other), reading.text());
    assertTrue(reading.questions().getFirst().text().contains("systems of equations"));
  }

  @Test
  void refusesWhatIsTooDeepOrTooLong() {
    for (String source :
        List.of(
            "dx/dt = " + "(".repeat(5000) + "x" + ")".repeat(5000),
            "\\dot x = " + "\\frac{1}{".repeat(1000) + "x" + "}".repeat(1000),
            "dx/dt = " + "x + ".repeat(4000) + "x",
            "\\def\\a{\\a\\a\\a\\a\\a\\a\\a\\a\\a}\\dot x = \\a",
            "dx/dt = " + "ab".repeat(3000),
            "x\n".repeat(600_000))) {
      assertThrows(InputException.class, () -> read(source));
    }
  }

  @Test
  void aDamagedTextIsReadOrRefused() {
    List<String> samples = spellings().map(each -> each.getPayload().source()).toList();
    List<String> pieces =
        List.of(
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            "\\",
            "\\\\",
            "$",
            "$$",
            "&",
            "\n",
            "\t",
            "=",
            ",",
            "^",
            "_",
            "'",
            "|",
            "/",
            "-",
            "+",
            " ",
            "t",
            "e",
            "dt",
            "1e999",
            "⟨",
            "¦",
            "⟦",
            "‹",
            "\\frac",
            "\\begin{cases}",
            "\\end{cases}",
            "\\left",
            "𝛽",
            "\ud835");
    Random random = new Random(5);
    int models = 0;
    for (int trial = 0; trial < 600; trial++) {
      String source = Mutations.of(random, samples, pieces);
      try {
        models += read(source).text().isEmpty() ? 0 : 1;
      } catch (InputException refused) {
        assertFalse(refused.getMessage().isBlank());
      } catch (RuntimeException defect) {
        throw new AssertionError(source, defect);
      }
    }
    assertTrue(models > 150, models + " models");
  }

  private static Reading read(String source) {
    return new PrintedText(source).read(Answers.NONE);
  }
}
