package org.limen.analyses.surveillance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.scenario.Data;
import org.limen.scenario.Guess;
import org.limen.scenario.Request;
import org.limen.scenario.Result;

class CasesAnalysisTest {
  private final CasesAnalysis analysis = new CasesAnalysis();

  @TempDir private Path folder;

  @Test
  void aGapHasNoRowAndIsListed() throws IOException {
    Result result = Inputs.weekly(folder, 4, Double.NaN, 9).run(analysis);
    assertEquals(2, result.rowCount(result.primaryTable().orElseThrow()));
    assertEquals(Data.list(List.of(Data.of("2023-01-08"))), result.values().at("missing"));
    assertEquals(13, result.number("total"));
  }

  @Test
  void anOpenQuestionComesWithItsAnswers() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("two.csv"), "date,city,cases\n2024-01-01,\"A, B\",1\n2024-01-01,C,2\n");
    Request request = Request.EMPTY.withCases(file);
    Result failed = new Result();
    assertThrows(InputException.class, () -> request.run(analysis, failed, Progress.NONE));
    Guess question = failed.guesses().getFirst();
    assertEquals(List.of("city=A, B", "city=C"), question.alternatives());
    assertEquals(
        1,
        request
            .with(question.setting(), question.alternatives().getFirst())
            .run(analysis)
            .number("total"));
  }

  @Test
  void eachGuessGivenBackAsASettingChangesNothing() {
    for (String name :
        List.of(
            "tabnet-zika-2016-wide",
            "tabnet-brazil-dengue-2025",
            "infodengue-fortaleza",
            "zika-girardot-2015")) {
      assertGuessesRoundTrip(
          Request.EMPTY.withCases(Inputs.published("surveillance/" + name + ".csv")));
    }
  }

  @Test
  void soItIsForWeeksWithoutAYear() throws IOException {
    assertGuessesRoundTrip(
        Request.EMPTY.withCases(
            Files.writeString(folder.resolve("weeks.csv"), "week,cases\n1,4\n2,3\n")));
  }

  private void assertGuessesRoundTrip(Request request) {
    Result guessed = request.run(analysis);
    Request explicit = request;
    for (Guess guess : guessed.guesses()) {
      explicit = explicit.with(guess.setting(), guess.value());
    }
    assertEquals(guessed.values(), explicit.run(analysis).values());
  }
}
