package org.limen.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;
import org.limen.scenario.run.Library;

/**
 * Runs some quick commands once, so that a build can archive the classes that they load, and prints
 * the names of all the quick ones for the launcher.
 */
public final class WarmUp {
  private WarmUp() {}

  public static void main(String[] args) {
    Catalog catalog = Catalog.standard();
    var out =
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    Commands.quick(Library.standard().analyses()).forEach(out::println);
    run("--help");
    run("models");
    for (Entry model : catalog.models().stream().limit(3).toList()) {
      run("check", model.name());
      run("threshold", model.name());
      run("threshold", model.name(), "--json");
      run("simulate", model.name(), "--to", "10");
    }
    for (Entry example : catalog.examples().stream().limit(1).toList()) {
      run("check", example.file().toString());
    }
  }

  private static void run(String... args) {
    Main.run(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), args);
  }
}
