package org.limen.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.acceptance.Product.Outcome;

/** What a script can rely on when it starts the product as a process. */
class LauncherTest {
  private Product product;

  @BeforeEach
  void saveAModel(@TempDir Path scratch) throws IOException {
    product = new Product(scratch);
    product.write(
        "sis.model",
        "param β = 0.5, gamma = 0.25\nS' = gamma*I - β*S*I\nI' = β*S*I - gamma*I\nS(0) = 0.99\nI(0) = 0.01\ninfected I\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "models",
        "threshold sis.model",
        "sweep sis.model --vary gamma=0.1:1 --grid 4 --to 10",
        "simulate sis.model --to 10 --plot sis.png"
      })
  void standardErrorIsSilent(String arguments) throws Exception {
    Outcome outcome = product.run("./limen " + arguments);
    assertEquals("", outcome.err());
    assertEquals(0, outcome.status());
    assertFalse(outcome.out().isBlank());
  }

  @Test
  void errorsAndTheExitStatusGetThrough() throws Exception {
    Outcome outcome =
        product.run("{ ./limen sweep absent.model --vary a=0:1; echo $?; } 2>&1 | cat");
    assertTrue(outcome.out().contains("absent.model"), outcome.out());
    assertTrue(outcome.out().lines().anyMatch("2"::equals), outcome.out());
    assertFalse(outcome.out().contains("incubator"), outcome.out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LC_ALL=C",
        "LC_ALL=de_DE.UTF-8 LIMEN_JAVA_OPTS='-Duser.language=de -Duser.country=DE'",
        "LC_ALL=tr_TR.UTF-8 LIMEN_JAVA_OPTS='-Duser.language=tr -Duser.country=TR'"
      })
  void theLocaleChangesNothing(String environment) throws Exception {
    String command = " ./limen threshold sis.model --set β=0.625";
    Outcome plain = product.run("LC_ALL=C.UTF-8" + command);
    assertTrue(plain.out().contains("2.5"), plain.out());
    assertEquals(plain.out(), product.run(environment + command).out());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withNoDisplayTheWorkbenchSaysSo() throws Exception {
    Outcome outcome = product.run("./limen");
    assertEquals(2, outcome.status());
    assertTrue(outcome.err().contains("needs a display"), outcome.err());
  }
}
