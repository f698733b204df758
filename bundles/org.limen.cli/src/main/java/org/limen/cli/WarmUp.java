package org.limen.cli;

import java.io.OutputStream;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;

/** Runs the quick commands once, so that a build can archive the classes that they load. */
public final class WarmUp {
  private WarmUp() {}

  public static void main(String[] args) {
    Catalog catalog = Catalog.standard();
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
