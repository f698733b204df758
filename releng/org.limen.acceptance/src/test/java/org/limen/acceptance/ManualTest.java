package org.limen.acceptance;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.limen.acceptance.ManualPage.Command;
import org.limen.acceptance.ManualPage.Save;

/** The manual says what the product does. */
class ManualTest {
  private static final Pattern LINK = Pattern.compile("\\]\\(([\\w./-]+\\.\\w+)(#[^)]*)?\\)");

  /** All of them, or those that the property {@code limen.pages} lists between commas. */
  static Stream<String> pages() throws IOException {
    String chosen = System.getProperty("limen.pages", "");
    if (!chosen.isEmpty()) {
      return Stream.of(chosen.split(","));
    }
    return Stream.concat(
        Stream.of("README.md"),
        Product.sources("docs", ".md").stream()
            .map(page -> Product.CHECKOUT.relativize(page).toString()));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesPrintWhatThePageShows(String page, @TempDir Path scratch) throws Exception {
    Product product = new Product(scratch);
    product.run(
        "cp -R \"$CHECKOUT/docs\" . && mkdir bundles && cp -R \"$CHECKOUT\"/bundles/org.limen.models.* bundles");
    List<Executable> checks = new ArrayList<>();
    for (ManualPage.Step step :
        ManualPage.steps(Files.readString(Product.CHECKOUT.resolve(page)))) {
      switch (step) {
        case Save save -> product.write(save.name(), save.text());
        case Command command -> {
          Product.Outcome outcome = product.run("exec 2>&1\n" + command.line());
          String shown =
              "$ "
                  + command.line()
                  + "\n"
                  + outcome.out().substring(0, Math.min(3000, outcome.out().length()));
          checks.add(
              () -> {
                assertEquals(command.status(), outcome.status(), shown);
                assertEquals(Optional.empty(), command.missingFrom(outcome.out()), shown);
              });
        }
      }
    }
    assertAll(page, checks);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(String page) throws IOException {
    Path file = Product.CHECKOUT.resolve(page);
    assertAll(
        LINK.matcher(Files.readString(file))
            .results()
            .map(link -> link.group(1))
            .map(
                target ->
                    () ->
                        assertTrue(
                            Files.exists(file.resolveSibling(target)),
                            page + " links to " + target)));
  }

  @Test
  void anExampleIsHeldToItsLinesInOrder() {
    List<ManualPage.Step> steps =
        ManualPage.steps(
            "```text file=a.model\nx' = -x\n```\n\n```sh\nnot run\n```\n\n```console\n$ go \\\n far # exit 2\nR0  1.19...\n...\nend\n```\n");
    assertEquals(2, steps.size());
    assertEquals(new Save("a.model", "x' = -x\n"), steps.getFirst());
    Command command = (Command) steps.getLast();
    assertEquals(2, command.status());
    assertEquals(Optional.empty(), command.missingFrom("R0 1.1932\nmore\nend\n"));
    assertEquals(Optional.of("end"), command.missingFrom("end\nR0 1.19\n"));
    assertEquals(Optional.of("R0  1.19"), command.missingFrom("R0 1.20\nend\n"));
  }
}
