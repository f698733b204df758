package org.limen.workbench.widgets;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/**
 * The light and the dark look. Style sheets colour the ordinary controls; the colours here are for
 * what the workbench paints itself.
 */
@SuppressWarnings("restriction") // The theme engine has no published interface.
public enum Theme {
  LIGHT("org.limen.workbench.light"),
  DARK("org.limen.workbench.dark");

  private static final String EXEMPT = "org.eclipse.e4.ui.css.disabled";
  private static final List<Runnable> LISTENERS = new CopyOnWriteArrayList<>();

  private final String id;

  Theme(String id) {
    this.id = id;
  }

  /** What a colour is for. */
  public enum Ink {
    TEXT(0x1F2933, 0xE2E6EA),
    MUTED(0x5F6B78, 0x9BA6B2),
    LINE(0xD5DAE0, 0x454D56),
    SELECTION(0xDDEBF6, 0x2C4154),
    ACCENT(0x0B6BAE, 0x62B2EA),
    GOOD(0x0A7553, 0x54C9A0),
    BAD(0xB5410A, 0xF59563),
    CAUTION(0x8A5D00, 0xE5BA5A);

    private final Color light;
    private final Color dark;

    Ink(int light, int dark) {
      this.light = new Color(light >> 16, light >> 8 & 0xFF, light & 0xFF);
      this.dark = new Color(dark >> 16, dark >> 8 & 0xFF, dark & 0xFF);
    }

    public Color color() {
      return isDark() ? dark : light;
    }
  }

  public static boolean isDark() {
    var active = engine().getActiveTheme();
    return active != null && DARK.id.equals(active.getId());
  }

  /** Switches the whole workbench to this look, and remembers it for the next start. */
  public void apply() {
    engine().setTheme(id, true);
    LISTENERS.forEach(Runnable::run);
  }

  /** Runs the action now, and after each switch for as long as the control lives. */
  public static void follow(Control control, Runnable recolor) {
    LISTENERS.add(recolor);
    control.addDisposeListener(event -> LISTENERS.remove(recolor));
    recolor.run();
  }

  /** Keeps the style sheets off a control that sets its own colours, and off its children. */
  public static void exempt(Control control) {
    control.setData(EXEMPT, Boolean.TRUE);
  }

  /** Passes exemptions on to new children, which the style engine would treat one by one. */
  public static void install(Display display) {
    display.addFilter(
        SWT.Skin,
        event -> {
          if (event.widget instanceof Control control && isExempt(control.getParent())) {
            exempt(control);
          }
        });
  }

  private static boolean isExempt(Control control) {
    return control != null && (control.getData(EXEMPT) != null || isExempt(control.getParent()));
  }

  /** Gives a control a class of the style sheets. */
  public static <C extends Control> C styled(C control, String styleClass) {
    control.setData("org.eclipse.e4.ui.css.CssClassName", styleClass);
    return control;
  }

  private static IThemeEngine engine() {
    return PlatformUI.getWorkbench().getService(IThemeEngine.class);
  }
}
