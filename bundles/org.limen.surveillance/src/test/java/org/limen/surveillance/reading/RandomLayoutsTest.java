package org.limen.surveillance.reading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.model.InputException;
import org.limen.surveillance.Read;

/** Whatever the layout, the reader returns the series that was saved, or names the ambiguity. */
class RandomLayoutsTest {
  private static final int LAYOUTS = Integer.getInteger("limen.layouts", 500);

  @Test
  void theSeriesComesBack(@TempDir Path folder) throws IOException {
    List<String> wrong = new ArrayList<>();
    List<String> asked = new ArrayList<>();
    for (int seed = 0; seed < LAYOUTS; seed++) {
      RandomLayout layout = new RandomLayout(seed);
      try {
        Read read = new Read(layout.save(folder), layout.choices());
        boolean doubted = read.warnings().matches("(?s).*(read as months|a month apart).*");
        if (!read.brief().equals(layout.expected())) {
          (doubted ? asked : wrong).add(seed + ": " + read.brief() + " for " + layout.expected());
        }
      } catch (InputException e) {
        (e.getMessage().matches(".*Give --(decimal|date-order) .*") ? asked : wrong)
            .add(seed + ": " + e.getMessage());
      }
    }
    assertEquals("", String.join("\n", wrong));
    assertTrue(asked.size() < 0.04 * LAYOUTS, String.join("\n", asked));
  }
}
