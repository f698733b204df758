package org.limen.exchange.xpp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.exchange.Mutations;
import org.limen.exchange.Runs;
import org.limen.model.InputException;
import org.limen.solver.Grid;

/** What holds without XPPAUT at hand. The values were read from XPPAUT 6.11. */
class OdeReaderTest {
  private static final String SIS =
      """
      # Pulse treatment
      par Beta=0.5, gamma=.2 p=0.3
      number per=7
      !r0=beta/GAMMA
      inc(s,i)=beta*s*i
      N=s+I
      S'=-inc(s,i)/n+gamma*delay(i,2)
      dI/dt=inc(S,I)/N-gamma*i
      c'=1
      init s=0.99
      I(0)=0.01
      global 1 c-per {s=s+p*i;i=(1-p)*i;c=0}
      aux prevalence=i/n
      @ total=100, delay=5
      done
      anything at all
      """;

  @Test
  void writesAModelThatReadsWell() {
    assertEquals(
        """
        # Translated from XPPAUT. Its runs last 100.

        param Beta = 0.5
        param gamma = 0.2
        param p = 0.3
        param per = 7
        param r0 = Beta/gamma

        inc(S, I) = Beta*S*I
        N = S + I

        S' = -inc(S, I)/N + gamma*I(t - 2)
        I' = inc(S, I)/N - gamma*I
        c' = 1

        S(0) = 0.99
        I(0) = 0.01
        history I = 0.01

        prevalence = I/N

        every per:
          S = S + p*I
          I = (1 - p)*I
          c = 0
        """,
        text(SIS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-2^2; -4",
        "2^3^2; 64",
        "1+1<3; 2",
        "2*3>2; 2",
        "-1<0; 0",
        "2-1|1; 1",
        "not(1)+1; 1",
        "heav(0)+2*sign(0); 1",
        "mod(-1,3); 2",
        "mod(-1,-3); -4",
        "sum(1,4)of(i'^2); 30"
      })
  void formulasHaveXppautsRanks(String formula, double value) {
    assertEquals(value, at("x'=0\naux y=" + formula, 0, "y"), 0);
  }

  @Test
  void anEventAssignsInSequence() {
    String file = "par k=1\nx'=1\ny'=0\nz'=0\nglobal 1 x-1 {x=-5;y=x;k=7;z=k}";
    assertEquals(-5, at(file, 2, "y"));
    assertEquals(1, at(file, 2, "z"));
    assertEquals(7, at(file, 2, "k"));
  }

  @Test
  void theHistoryIsZeroUnlessItIsGiven() {
    assertEquals(1, at("x'=-delay(x,1)\ninit x=1", 1, "x"), 1e-9);
    assertEquals(0, at("x'=-delay(x,1)\nx(0)=1", 1, "x"), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 sin(2*pi*t/T1) {x=1}; every T1:",
        "-1 sin(2*pi*t/T1) {x=1}; every T1 from T1/2:",
        "1 t-T1 {x=1}; at T1:",
        "1 t-next {next=next+T1}; every T1 from 2:",
        "1 t-next {next=2*next}; when t > next if t > 0:",
        "-1 {x-T1} {x=9}; when x < T1 if t > 0:"
      })
  void timedEventsAreRecognised(String event, String head) {
    String text = text("par T1=7,next=2\nx'=-x\nglobal " + event);
    assertTrue(text.contains("\n" + head + "\n"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "wiener w; wiener",
        "markov z 2; markov",
        "table f f.tab; table",
        "y(t+1)=y; maps",
        "@ meth=discrete; maps",
        "0=x-1; algebraic",
        "y'=int{exp(-t)#x}; Volterra",
        "y'=ran(1); random numbers (ran)",
        "special k=conv(even,1,1,w,x); special",
        "global 0 x-1 {x=0}; sign 0",
        "X'=1; ignores case",
        "par T=7; XPPAUT's own",
        "y'=q; is not defined",
        "y[1..999999]'=1; lines"
      })
  void refusesByNameAndLine(String line, String reason) {
    String message = assertThrows(InputException.class, () -> text("x'=1\n" + line)).getMessage();
    assertTrue(message.startsWith("line 2: ") && message.contains(reason), message);
  }

  @Test
  void aDamagedFileIsTranslatedOrRefused() {
    List<String> samples =
        List.of(
            SIS,
            "par n=3\nu[1..3]'=-[j]*u[j]+sum(0,n-1)of(shift(u1,i'))\n%[1..2]\nv[j]'=if(u[j]>1)then(1)else(0)\n%");
    List<String> pieces =
        List.of(
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            "\\\n",
            "\n",
            "=",
            ";",
            ",",
            "-",
            "^",
            "'",
            " ",
            "%",
            "1e999",
            "t",
            "é",
            "\0",
            "inc(",
            "global 1 ");
    Random random = new Random(3);
    int translated = 0;
    for (int trial = 0; trial < 3000; trial++) {
      String file = Mutations.of(random, samples, pieces);
      try {
        Runs.values(text(file));
        translated++;
      } catch (InputException refused) {
        assertTrue(!refused.getMessage().isBlank());
      } catch (RuntimeException defect) {
        throw new AssertionError(file, defect);
      }
    }
    assertTrue(translated > 100, translated + " translated");
  }

  private static String text(String file) {
    return new OdeTranslator(file).translate().text();
  }

  private static double at(String file, double time, String formula) {
    return Runs.rows(Runs.values(text(file)), Grid.every(1, 0, Math.max(1, time)), List.of(formula))
        .get((int) time)[0];
  }
}
