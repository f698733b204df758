package org.limen.workbench.widgets;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.PlatformUI;
import org.osgi.service.prefs.Preferences;

/**
 * The light and the dark look. Style sheets colour the ordinary controls; the colours here are for
 * what the workbench paints itself.
 */
@SuppressWarnings("restriction") // The theme engine has no published interface.
public enum Theme {
  /** Whichever of the other two the desktop has. */
  SYSTEM,
  LIGHT,
  DARK;

  private static final String EXEMPT = "org.eclipse.e4.ui.css.disabled";
  private static final List<Runnable> LISTENERS = new CopyOnWriteArrayList<>();

  private static final String CHOSEN = "theme";
  private static final String ENGINE_NODE = "org.eclipse.e4.ui.css.swt.theme";
  private static final String ENGINE_THEME = "themeid";

  /** Asked before any theme is set, since GTK afterwards reports the one that was set. */
  private static boolean desktopIsDark;

  /** What a colour is for. */
  public enum Ink {
    PAPER(0xFFFFFF, 0x1E1F22),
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
    return active != null && DARK.id().equals(active.getId());
  }

  /** Switches the whole workbench to this look, and remembers it for the next start. */
  public void apply() {
    Stored.put(CHOSEN, name());
    engine().setTheme(id(), true);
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

  /** The user's choice. Until there is one, the look follows the desktop. */
  public static Theme chosen() {
    return Stream.of(values())
        .filter(theme -> theme.name().equals(Stored.get(CHOSEN)))
        .findFirst()
        .orElse(SYSTEM);
  }

  /** Sets the look for the first window. Left alone, the engine takes the IDE's dark theme. */
  public static void install(Display display) {
    desktopIsDark = Display.isSystemDarkTheme();
    Preferences engine = InstanceScope.INSTANCE.getNode(ENGINE_NODE);
    if (Stored.get(CHOSEN).isEmpty()) {
      // The first release kept the choice with the engine alone.
      String earlier = engine.get(ENGINE_THEME, "");
      Stored.put(
          CHOSEN,
          Stream.of(LIGHT, DARK)
              .filter(each -> each.id().equals(earlier))
              .findFirst()
              .orElse(SYSTEM)
              .name());
    }
    engine.put(ENGINE_THEME, chosen().id());
    display.addListener(SWT.Settings, event -> followDesktop());
    // The style engine would treat the new children of an exempt control one by one.
    display.addFilter(
        SWT.Skin,
        event -> {
          if (event.widget instanceof Control control && isExempt(control.getParent())) {
            exempt(control);
          } else if (event.widget instanceof TableItem item && isExempt(item.getParent())) {
            item.setData(EXEMPT, Boolean.TRUE);
          }
        });
  }

  private static void followDesktop() {
    if (chosen() == SYSTEM
        && PlatformUI.isWorkbenchRunning()
        && desktopIsDark != Display.isSystemDarkTheme()) {
      desktopIsDark = !desktopIsDark;
      SYSTEM.apply();
    }
  }

  private String id() {
    return this == DARK || this == SYSTEM && desktopIsDark
        ? "org.limen.workbench.dark"
        : "org.limen.workbench.light";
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
