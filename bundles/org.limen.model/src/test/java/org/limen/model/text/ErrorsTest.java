package org.limen.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.model.text.Texts.check;
import static org.limen.model.text.Texts.model;
import static org.limen.model.text.Texts.onlyError;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorsTest {

  private static final String CONTEXT =
      "\nparam beta = 1, gamma = 1, b = 1, g = 1\nS' = 0\nI' = 0\nN = S + I\n";

  /** Each slip gives one error, and its first fix gives the text that was meant. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x' = -gama*I              | 7  | x' = -gamma*I
          x' = Beta                 | 6  | x' = beta
          x' = b(1 - g)             | 6  | x' = b*(1 - g)
          x' = beta S I             | 6  | x' = beta*S*I
          x' = 1 + 2x (1 - g)(S)/N  | 10 | x' = 1 + 2*x*(1 - g)*(S)/N
          x' = beta S(1 - S/N)      | 6  | x' = beta*S*(1 - S/N)
          x' = betaSI               | 6  | x' = beta*S*I
          x' = S(1 - S/N)           | 6  | x' = S*(1 - S/N)
          x' = N(b + g)             | 6  | x' = N*(b + g)
          x' = b(t)                 | 6  | x' = b
          x' = b*I   (2.1)          | 12 | x' = b*I
          s = cos(t); x' = s(1 - g) | 18 | s = cos(t); x' = s*(1 - g)
          x' = b'                   | 6  | x' = b
          x' = (1 + g               | 6  | x' = (1 + g)
          x' = (1 + g]              | 12 | x' = (1 + g)
          x' = 1 + g)               | 11 | x' = 1 + g
          x' = ifelse(g, 1, 2)      | 6  | x' = if(g, 1, 2)
          x' = if(g = 1, 1, 2)      | 11 | x' = if(g == 1, 1, 2)
          x' = g>1&&b>1             | 9  | x' = g>1 and b>1
          x' = 1 // why             | 8  | x' = 1 # why
          x <- 1                    | 3  | x = 1
          param c = 0,5             | 11 | param c = 0.5
          param c = 1 d = 2         | 13 | param c = 1; d = 2
          parameter c = 1           | 1  | param c = 1
          infectd I                 | 1  | infected I
          infected i                | 10 | infected I
          infected S I              | 12 | infected S, I
          control bta               | 9  | control beta
          time day                  | 6  | time days
          title My model            | 7  | title "My model"
          title 'Mine'              | 7  | title "Mine"
          title "Mine               | 7  | title "Mine"
          when I = 1: I = 0         | 8  | when I == 1: I = 0
          """)
  void offersTheTextThatWasMeant(String line, int column, String mended) {
    Diagnostic error = onlyError(line + CONTEXT);
    assertEquals(
        List.of(1, column), List.of(error.span().line(), error.span().column()), error.format());
    assertEquals(mended + CONTEXT, error.fixes().getFirst().applyTo(line + CONTEXT));
    assertEquals(List.of(), check(mended + CONTEXT).errors());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x' = beta S I                       | write "beta*S*I"
          a = c; c = a                        | a → c → a
          param p = 2*q, q = p                | p → q → p
          f(x) = h(x); h(x) = f(x)            | f → h → f
          x' = y'; y' = x'                    | x' → y' → x'
          a = a + 1                           | write a' = ...
          x' = omega + 2*omega                | param omega
          dx = -x                             | write x' = ...
          x'' = -x                            | first derivatives
          x' = 1 +                            | A value is missing
          x' = 1,000                          | 1000 or 1.000
          x' = 1 000                          | not one number
          x' = 1e999                          | too large
          x' = 5%                             | 0.05
          param c = 0.5 per day               | Put units in a description
          every 7days: S = 0                  | "days" is not part of a formula
          x' = bI                             | Did you mean "b*I"
          x' = pow(g, 2)                      | a^b
          x' = exp                            | needs its arguments
          x' = log(g, 2)                      | natural
          x' = I(0)                           | Declare a parameter such as I0
          x' = I(t + 1)                       | reads the future
          x' = I(t - S)                       | not a constant delay
          x' = I(2*t)                         | not a constant delay
          f(s) = I(s); x' = f(t/2)            | "f(t/2)" is not a constant delay
          f(s, s) = s                         | Two arguments
          param t = 1                         | is the time
          param c                             | param c = 0.5
          param c = I                         | cannot depend on the state I
          param c = t                         | cannot depend on the time
          param c = 1 in [2, 0]               | runs backwards
          param c = 1 in (0, 2)               | in [0, 1]
          I(0) = N                            | cannot depend on the state
          I(1) = 2                            | only for the start
          I(0) = 1; I(0) = 2                  | already given on line 1
          N(0) = 1                            | is a formula, not a state
          history I = S                       | parameters and t
          S = 990                             | S(0) = ...
          period S                            | cannot depend
          infected N                          | not a state
          control I                           | not a parameter
          infected I; invading S              | not both
          every 7 S = 0                       | colon
          every 7:                            | changes nothing
          every I: S = 0                      | cannot depend on the state I
          every 7 times 2 until 9: S = 0      | not both
          every 7: b = 0                      | b' = 0
          every 7: S = 0; S = 1               | twice
          every 7: S += 1                     | S = S + (...)
          every 7: S = 1; new I = 1           | does not assign I
          when I: S = 0                       | not a condition
          at t = 10: S = 0                    | at 10, 24.5
          The model of Ross                   | not a statement
          """)
  void namesTheCauseOnce(String line, String expected) {
    Diagnostic error = onlyError(line + CONTEXT);
    assertTrue(error.message().contains(expected), error.format());
  }

  @Test
  void reportsAllErrorsAtOnceAndNoneThatFollowFromOthers() {
    String text =
        """
        param beta = 0.5, gamma = 1/, mu = 0.1
        parm sigma = 1
        N = (S + I
        lam = beta I/N
        S' = -lam*S + mu*(N - S) + sigma
        I' = lam*S - gama*I - gamma*I
        every 7 from: S = S/2
        infected J
        """;
    assertEquals(
        List.of(1, 2, 3, 4, 6, 7, 8),
        check(text).errors().stream().map(error -> error.span().line()).toList());
  }

  @Test
  void showsThePlace() {
    ModelTextException failure =
        assertThrows(
            ModelTextException.class,
            () -> model("\ufeffparam 𝛽 = 1, gamma = 1\r\nx' = 𝛽 - gama*x\r\n"));
    assertEquals(
        """
        test.model:2:10: error: "gama" is not defined. Did you mean "gamma"?
            x' = 𝛽 - gama*x
                     ^^^^""",
        failure.getMessage());
  }

  @Test
  void canDeclareAMissingParameter() {
    String text = "title \"A\"\nparam a = 1\nx' = a*zeta";
    assertEquals(
        "title \"A\"\nparam zeta = ?\nparam a = 1\nx' = a*zeta",
        onlyError(text).fixes().getLast().applyTo(text));
  }

  @Test
  void aModelNeedsAnEquation() {
    assertEquals("The model has no equation.", onlyError("# nothing\n").cause());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          param a = 1; x' = 0                   | "a" is never used
          f(y) = y; x' = 0                      | "f" is never used
          param a = 3 in [0, 2]; x' = a         | outside its range
          param a = sqrt(-1); x' = a            | not a number
          x' = 0; x(0) = 1/0                    | not a finite number
          x' = -e*x                             | 2.71828
          b(t) = cos(t); x' = b(1 - x)          | If a product is meant
          x' = pi - x                           | 3.14159
          param a = 1; x' = x(t + a)            | negative
          x' = 1; every 0: x = 0                | not positive
          x' = 1; when x == 1: x = 0            | >=
          x' = 1; period 365                    | no seasons
          x' = x; new x = x                     | not listed as infected
          """)
  void warns(String text, String expected) {
    List<Diagnostic> found = check(text).diagnostics();
    assertEquals(1, found.size(), found.toString());
    assertTrue(
        !found.getFirst().isError() && found.getFirst().message().contains(expected),
        found.getFirst().format());
  }

  @Test
  void warnsOfAMinusRepeatedAtALineBreak() {
    String text = "x' = 1 -\n  − 2*x";
    assertEquals(
        "x' = 1 -\n   2*x", check(text).warnings().getFirst().fixes().getFirst().applyTo(text));
    assertEquals(List.of(), check("x' = 1 - -x -\n  x").diagnostics());
  }

  @Test
  void doesNotWarnOfOrdinaryModels() {
    assertEquals(
        List.of(),
        check(
                "w = 2*pi/365\nx' = e^-t*cos(w*t)\nshare = x/2\nn' = 0\nwhen n == 3: x = 0\nperiod 365")
            .diagnostics());
  }
}
