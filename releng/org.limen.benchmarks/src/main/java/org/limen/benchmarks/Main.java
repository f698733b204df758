package org.limen.benchmarks;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs every benchmark, or those whose name contains the argument. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws Exception {
    String wanted = args.length == 0 ? "" : args[0].toLowerCase(Locale.ROOT);
    List<String> all = names();
    List<String> chosen =
        all.stream().filter(name -> name.toLowerCase(Locale.ROOT).contains(wanted)).toList();
    if (chosen.isEmpty()) {
      System.err.println("No benchmark matches. There are: " + String.join(", ", all));
      System.exit(2);
    }
    System.out.println(
        "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    for (String name : chosen) {
      System.out.println(name);
      Class.forName(Main.class.getPackageName() + "." + name)
          .asSubclass(Benchmark.class)
          .getConstructor()
          .newInstance()
          .run(new Bench(System.out));
    }
  }

  private static List<String> names() throws IOException, URISyntaxException {
    Path folder = Path.of(Main.class.getResource("Main.class").toURI()).getParent();
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches("\\w+Benchmark\\.class"))
          .map(name -> name.substring(0, name.indexOf('.')))
          .sorted()
          .toList();
    }
  }
}
