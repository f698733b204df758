package org.limen.scenario;

import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Finds services so that a broken one, from a bundle that a user installed, stops no other. */
public final class Services {
  /** A loader that keeps failing is given up, since it need not get past the fault. */
  private static final int MOST_FAILURES = 20;

  private Services() {}

  /** Hands over each provider that the loaders see, and a sentence on each that fails. */
  public static <S> void forEach(
      Class<S> service, List<ClassLoader> loaders, Consumer<S> use, Consumer<String> problem) {
    for (ClassLoader loader : loaders) {
      Iterator<S> providers = ServiceLoader.load(service, loader).iterator();
      for (int failures = 0; failures < MOST_FAILURES; failures++) {
        try {
          providers.forEachRemaining(use);
          break;
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
          problem.accept("Some installed code cannot be loaded, and is left out: " + e);
        }
      }
    }
  }
}
