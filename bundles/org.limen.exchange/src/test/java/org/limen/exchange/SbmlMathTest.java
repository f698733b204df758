package org.limen.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SbmlMathTest {

  private static double value(String formula) {
    return new Sbml()
        .add(
            "FunctionDefinitions",
            "<functionDefinition id='F'>"
                + Sbml.math("(lambda (bvar y) (bvar k) (minus y (G k)))")
                + "</functionDefinition>")
        .add(
            "FunctionDefinitions",
            "<functionDefinition id='G'>"
                + Sbml.math("(lambda (bvar y) (times 10 y))")
                + "</functionDefinition>")
        .parameter("k", 2)
        .parameter("y", 0)
        .rule("assignment", "y", formula)
        .at(3, "y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          (plus (plus) (times) (plus 2) (times 2 3 4))             | 27
          (minus (minus 1 (minus 2 3)))                            | -2
          (power (minus k) 2)                                      | 4
          (power (power k 3) k)                                    | 64
          (divide 1 (times k 4))                                   | 0.125
          (plus (root 9) (root (degree 3) 8))                      | 5
          (plus (log 1000) (log (logbase k) 8) (ln #exponentiale)) | 7
          (plus (quotient -7 k) (times 10 (rem -7 k)))             | -13
          (plus (factorial 0) (factorial 1) (factorial time))      | 8
          (factorial (plus 10 time))                               | 6227020800
          (plus (max 1 5 3) (min 4) (ceiling -1.5) (floor -1.5))   | 6
          (plus (lt 1 2 3) (lt 1 3 2) (eq k k k) (neq 1 k))        | 3
          (plus (xor #true #true #true) (xor k 1) (xor) (and) (or))| 2
          (plus (implies #false #false) (implies k 0) (not 5))     | 1
          (plus (sec 0) (csc (divide #pi 2)) (cot (divide #pi 4))) | 3
          (plus (sech 0) (times (csch 1) (sinh 1)) (times (coth k) (tanh k))) | 3
          (plus (arcsec 2) (arccsc 2) (arccot 1))                  | 2.356194490192345
          (plus (sinh (arcsinh -2)) (cosh (arccosh 3)) (tanh (arctanh 0.5))) | 1.5
          (plus (sech (arcsech 0.5)) (csch (arccsch -4)) (coth (arccoth 2))) | -1.5
          (piecewise (piece 1 (lt time 1)) (piece 2 (lt time 4)) (otherwise 3)) | 2
          (piecewise (otherwise (piecewise (piece 7 #true))))      | 7
          (F k time)                                               | -28
          (divide avogadro 1e23)                                   | 6.02214179
          (plus (divide 1 #infinity) (semantics (plus k 1)))       | 3
          (piecewise (piece #notanumber #false) (otherwise 1))     | 1
          <cn type='rational'> 1 <sep/> 4 </cn>                    | 0.25
          <cn type='e-notation'>1.5<sep/>-3</cn>                   | 0.0015
          <cn type='integer'> 30000000000 </cn>                    | 3e10
          <cn> 1<!-- split -->2 </cn>                              | 12
          """)
  void readsMathMl(String formula, double expected) {
    assertEquals(expected, value(formula), 1e-12);
  }

  @Test
  void readsATableOfHundredsOfPieces() {
    String pieces =
        IntStream.range(0, 600)
            .mapToObj(i -> "(piece " + i + " (lt time " + i / 100.0 + "))")
            .collect(Collectors.joining());
    assertEquals(301, value("(piecewise " + pieces + ")"));
  }
}
