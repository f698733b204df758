package org.limen.workbench;

import java.io.IOException;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.limen.catalog.Locations;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Theme;

/** Starts the workbench. It asks for no workspace: its state lives in the per-user folder. */
public final class Application implements IApplication {
  private static final int MOST_INSTANCES = 16;

  private FileChannel lock;

  @Override
  public Object start(IApplicationContext context) throws IOException {
    Path state = claimStateFolder();
    if (!Platform.getInstanceLocation().isSet()) {
      // The platform takes the URL's path as it is, so a space must not be escaped.
      Platform.getInstanceLocation().set(unescapedUrl(state), false);
    }
    Display.setAppName("Limen");
    Display display = PlatformUI.createDisplay();
    try {
      Theme.install(display);
      Desk desk = Desk.open(display, state);
      Advisor.warmUp(desk);
      int code = PlatformUI.createAndRunWorkbench(display, new Advisor(filesToOpen(context)));
      desk.finish();
      return code == PlatformUI.RETURN_RESTART ? EXIT_RESTART : EXIT_OK;
    } finally {
      display.dispose();
      if (lock != null) {
        lock.close();
      }
    }
  }

  @Override
  public void stop() {
    if (PlatformUI.isWorkbenchRunning()) {
      Desk.get().buffers().flush();
    }
  }

  @SuppressWarnings("deprecation")
  private static URL unescapedUrl(Path folder) throws IOException {
    return folder.toFile().toURL();
  }

  /** Each running workbench has a folder of its own, so that none takes another's drafts. */
  private Path claimStateFolder() throws IOException {
    for (int number = 1; number <= MOST_INSTANCES; number++) {
      Path folder =
          Locations.userFolder().resolve(number == 1 ? "workbench" : "workbench-" + number);
      if (claim(folder)) {
        return folder.toAbsolutePath();
      }
    }
    return Files.createTempDirectory("limen-workbench");
  }

  private boolean claim(Path folder) {
    try {
      Files.createDirectories(folder);
      lock =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() != null) {
        return true;
      }
      lock.close();
      return false;
    } catch (IOException | OverlappingFileLockException unusable) {
      return false;
    }
  }

  /** The arguments that are neither an option of the platform nor the value of one. */
  private static List<String> filesToOpen(IApplicationContext context) {
    if (!(context.getArguments().get(IApplicationContext.APPLICATION_ARGS)
        instanceof String[] words)) {
      return List.of();
    }
    return IntStream.range(0, words.length)
        .filter(i -> !words[i].startsWith("-") && (i == 0 || !words[i - 1].startsWith("-")))
        .mapToObj(i -> words[i])
        .toList();
  }
}
