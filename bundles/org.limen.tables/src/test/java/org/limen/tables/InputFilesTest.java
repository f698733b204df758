package org.limen.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Values;
import org.limen.model.data.Records;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.text.CheckedText;
import org.limen.model.text.Diagnostic;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;

class InputFilesTest {
  private static final String HEAD = "time days; start 2020-01-01\n";
  private static final double[] NONE = {};

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t,v/0,10/4,30                                     |             | 1    | 15   | 4
          time,v/4,30/0,10                                  | steps       | 3.9  | 10   | 8
          date,v/2020-01-03,30/2020-01-01,10                |             | 1    | 20   | 2
          date,v/2020-01-01,1/2020-01-02,-9999/2020-01-03,5 | steps       | 1.9  | 3    | 3
          month,v/2020-01,0/2020-02,31                      |             | 10   | 10   | 31
          month,v/2020-01,0/2020-02,31                      | steps       | 59.9 | 31   | 60
          date,v/2019-12-01,1/2020-01-01,2/2020-02-01,3     | steps       | 31   | 3    | 60
          t,v/0,10/4,30                                     | repeats 8   | -2   | 20   | Infinity
          t,v/0,10/4,30/8,10                                | repeats 8   | 22   | 20   | Infinity
          month,v/1,0/4,9/7,0/10,0                          | repeats 365 | 375  | 1    | Infinity
          """)
  void rowsStandAtTheirTimes(String rows, String clause, double time, double value, double end)
      throws IOException {
    Model model =
        check("input v from \"f.csv\" " + (clause == null ? "" : clause) + "\nx' = v", rows)
            .requireModel();
    assertEquals(value, Evaluator.at(time, NONE, NONE).value(model.rates().getFirst()), 1e-12);
    assertEquals(end, Records.of(model).end(NONE, 0));
    assertEquals(Double.isInfinite(end), model.period().isPresent());
  }

  @Test
  void shortGapsAreNamedAndLongOnesRefused() throws IOException {
    String rows =
        "date,v/2020-01-01,1/2020-01-02,NA/2020-01-03,1/2020-01-04,1/2020-01-07,1/2020-01-08,1/2020-03-01,1/2020-03-02,1";
    Records records =
        Records.of(check("input v from \"f.csv\"\nx' = v + v(t - 1)", rows).requireModel());
    assertEquals(1, records.start(NONE));
    assertEquals(Optional.empty(), records.refusal(NONE, 1, 7));
    assertTrue(
        records.notes(NONE, 1, 7).getFirst().contains("for 2020-01-02, 2020-01-05 to 2020-01-06."));
    assertTrue(records.refusal(NONE, 1, 8).orElseThrow().contains("from 2020-01-09 to 2020-02-29"));
    assertTrue(records.refusal(NONE, 0, 5).orElseThrow().contains("from 2019-12-31"));
  }

  @Test
  void eachMemberHasItsRowsOrItsColumn() throws IOException {
    String model = "index i = a, b\ninput v[i] from \"f.csv\" %s\nx[i]' = v[i]";
    for (CheckedText checked :
        List.of(
            check(
                model.formatted("column \"v\" by \"place\""),
                "t,place,v/0,b,5/0,a,1/2,a,1/2,b,7/1,c,0"),
            check(model.formatted(""), "t,b,a/0,5,1/2,7,1"))) {
      assertEquals(6, Evaluator.at(1, NONE, NONE).value(checked.requireModel().rates().get(1)));
    }
  }

  @Test
  void aFileGivesAPulseForEachRow() throws IOException {
    String rows = "date,place,males released/2020-01-03,b,5/2020-01-02,a,1/2020-01-03,b,7";
    List<Pulse> pulses =
        check("index i = a, b\nx[i]' = 0\nat \"f.csv\": x[i] = x[i] + males_released", rows)
            .requireModel()
            .pulses();
    assertEquals(
        List.of("1", "2", "2"),
        pulses.stream()
            .map(pulse -> ExprPrinter.text(pulse.schedule().formulas().getFirst()))
            .toList());
    assertEquals(
        List.of(1.0, 5.0, 7.0),
        pulses.stream()
            .map(
                pulse ->
                    Evaluator.at(2, new double[2], NONE)
                        .value(pulse.assignments().getFirst().value()))
            .toList());
    assertEquals(1, pulses.getLast().assignments().getFirst().state());
  }

  @Test
  void datesAreTimesOnlyWithAStart() {
    String text = "param first = 2020-03-01\nx' = 0\nat first: x = 1";
    Model dated = ModelParser.parse("time weeks\nstart 2020-02-16\n" + text, "test");
    assertEquals(2, Values.of(dated).parameter("first"));
    assertEquals(
        -1, Values.of(dated).evaluate(FormulaParser.of(dated).parseFixed("2020-02-09", "--to")));
    CheckedText plain = ModelParser.check(text, "test");
    assertEquals(2016, Values.of(plain.requireModel()).parameter("first"));
    assertTrue(plain.warnings().getFirst().cause().contains("is a subtraction"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          input v from "f.csv"; x' = v                        | t,v/0,1/0,2        | line 3 is a second row
          input v from "f.csv" column "w"; x' = v             | t,v/0,1            | has no column "w"
          input v from "g.csv"; x' = v                        | t,v/0,1            | no such file
          input v from "f.csv"; x' = v                        | t,v/0,-9999        | has no value of v
          input v from "f.csv" repeats 3; x' = v              | t,v/0,1/5,2        | more than the 3
          input v from "f.csv" repeats 0; x' = v              | t,v/0,1/5,2        | a fixed number above 0
          input v from "f.csv" by "p"; x' = v                 | t,p,v/0,a,1        | needs an index
          index i = a, b; input v[i] from "f.csv"; x' = v[a]  | t,p,v/0,a,1        | no value of v[b]
          index i = a; x[i]' = 0; at "f.csv": x[i] = v        | t,p,v/0,a,1/1,c,1  | names "c"
          x' = 0; at "f.csv": x = v                           | t,v,w/0,1,1/1,,1   | line 3 has no number
          x' = 0; at 2020-02-30: x = 1                        | t,v/0,1            | no date 2020-02-30
          table f = 2: 1, 1: 0; x' = f(x)                     | t,v/0,1            | does not come after
          x' = x(t - x)                                       | t,v/0,1            | a lag that reads no state
          """)
  void faultsAreExplained(String line, String rows, String message) throws IOException {
    List<Diagnostic> errors = check(line, rows).errors();
    assertEquals(1, errors.size(), errors::toString);
    assertTrue(errors.getFirst().message().contains(message), errors.getFirst().message());
    assertEquals(2, errors.getFirst().span().line());
  }

  private CheckedText check(String model, String rows) throws IOException {
    Files.writeString(folder.resolve("f.csv"), rows.replace('/', '\n'));
    return ModelParser.check(HEAD + model, "m.model", folder.resolve("m.model"));
  }
}
