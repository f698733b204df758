package org.limen.workbench.widgets;

import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;

/** Short questions and messages, and work that the user waits for. */
public final class Dialogs {
  private static final int LONGEST_MESSAGE = 1500;

  private Dialogs() {}

  /** Asks whether to go on. Cancel is the default, so a stray Enter does no harm. */
  public static boolean confirm(Shell shell, String title, String question, String yes) {
    return new MessageDialog(
                shell, title, null, shown(question), MessageDialog.WARNING, 0, "Cancel", yes)
            .open()
        == 1;
  }

  public static void inform(Shell shell, String title, String message) {
    MessageDialog.openInformation(shell, title, shown(message));
  }

  /** Shows a longer text, which can be selected and copied. */
  public static void read(Shell shell, String title, String text) {
    new FormDialog(shell, title, "", "") {
      @Override
      protected void fill(Composite body) {
        var words = new StyledText(body, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        words.setText(text);
        words.setCaret(null);
        words.setAlwaysShowScrollBars(false);
        int height = Math.min(words.computeSize(500, SWT.DEFAULT).y, 440);
        GridDataFactory.fillDefaults().grab(true, true).hint(40, height).applyTo(words);
      }
    }.open();
  }

  /** Does something that bad input can stop, says why if it does, and returns whether it ended. */
  public static boolean attempt(Shell shell, String title, Runnable work) {
    try {
      work.run();
      return true;
    } catch (InputException | AnalysisException e) {
      MessageDialog.openError(shell, title, shown(e.getMessage()));
      return false;
    } catch (CancellationException e) {
      return false;
    }
  }

  /**
   * Does work on another thread, with a progress dialog if it takes long. What the work throws is
   * thrown here, and so is a {@link CancellationException} if the user cancels.
   */
  public static <T> T waitFor(String task, Function<Progress, T> work) {
    var result = new AtomicReference<T>();
    try {
      PlatformUI.getWorkbench()
          .getProgressService()
          .busyCursorWhile(monitor -> result.set(work.apply(new Monitored(monitor, task))));
      return result.get();
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      throw new CancellationException(task);
    }
  }

  private static String shown(String message) {
    return Controls.literal(Controls.clipped(message, LONGEST_MESSAGE));
  }

  private static final class Monitored implements Progress {
    private static final int TICKS = 1000;

    private final IProgressMonitor monitor;
    private int reported;

    Monitored(IProgressMonitor monitor, String task) {
      this.monitor = monitor;
      monitor.beginTask(task, TICKS);
    }

    @Override
    public boolean isCancelled() {
      return monitor.isCanceled();
    }

    @Override
    public synchronized void report(double fraction) {
      int ticks = (int) (fraction * TICKS);
      if (ticks > reported) {
        monitor.worked(ticks - reported);
        reported = ticks;
      }
    }
  }
}
