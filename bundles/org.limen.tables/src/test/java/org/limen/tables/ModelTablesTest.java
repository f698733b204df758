package org.limen.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Values;
import org.limen.model.text.CheckedText;
import org.limen.model.text.Diagnostic;
import org.limen.model.text.ModelParser;

class ModelTablesTest {
  private static final String MODEL =
      """
      index i, j from "places.csv" column "name"
      param H[i] from "places.csv" column "people"
      param P[i, j] from "travel.csv"
      x[i]' = H[i]*sum(j, P[i, j]*x[j])
      """;
  private static final String PLACES = "people,name/120,north/300,San José/80,south";
  private static final String TRAVEL =
      ",north,San José,south/north,.8,.2,0/San José,.1,.9,0/south,.3,0,.7";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        TRAVEL,
        "from;SOUTH;north;san jose/south;0,7;0,3;0/North;0;0,8;0,2/San_Jose;0;0,1;0,9",
        "from,to,share/south,south,.7/north,San José,.2/north,north,.8/San José,north,.1/San José,San José,.9/south,north,.3",
        "value,j,i/.7,south,south/.2,San José,north/.8,north,north/.1,north,San José/.9,San José,San José/.3,north,south"
      })
  void rowsAreMatchedByName(String travel) throws IOException {
    CheckedText checked = check(MODEL, PLACES, travel);
    assertEquals(List.of(), checked.diagnostics());
    Values values = Values.of(checked.requireModel());
    assertEquals(300, values.parameter("H[San José]"));
    assertEquals(0.3, values.parameter("P[south,north]"));
    assertEquals(0, values.parameter("P[north,south]"));
    assertEquals(0.2, values.parameter("P[north,San José]"));
    assertEquals(2, values.model().origin().orElseThrow().paths().size());
  }

  @Test
  void numberedMembersAreMatchedByNameToo() throws IOException {
    String model = MODEL.replace("from \"places.csv\" column \"name\"", "= 1..2");
    Values values =
        Values.of(check(model, "id,people/2,1/1,2", "from,2,1/2,.9,.1/1,.2,.8").requireModel());
    assertEquals(2, values.parameter("H[1]"));
    assertEquals(0.2, values.parameter("P[1,2]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          80,south      | 80,south/5,north   | 1 | line 5 gives "north" again, after line 2
          300,          | ,                  | 2 | line 3 has no number under "people"
          people,       | folk,              | 2 | has no column "people"
          /south,.3     | /suth,.3           | 3 | has no row for "south". It has "suth"
          José,south/n  | José,east/n        | 3 | has no column for "south"
          /south,.3     | /north,.3          | 3 | gives "north" again
          .1,.9         | .1,many            | 3 | is not a number
          """)
  void faultsNameTheLineAndTheRow(String from, String to, int line, String message)
      throws IOException {
    List<Diagnostic> errors =
        check(MODEL, PLACES.replace(from, to), TRAVEL.replace(from, to)).errors();
    assertEquals(1, errors.size(), errors::toString);
    assertEquals(line, errors.getFirst().span().line());
    assertTrue(errors.getFirst().message().contains(message), errors.getFirst().message());
  }

  private CheckedText check(String model, String places, String travel) throws IOException {
    Files.writeString(folder.resolve("places.csv"), places.replace('/', '\n'));
    Files.writeString(folder.resolve("travel.csv"), travel.replace('/', '\n'));
    return ModelParser.check(model, "m.model", folder.resolve("m.model"));
  }
}
