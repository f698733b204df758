package org.limen.workbench.form;

import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.text.ModelTextException;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Icon;
import org.limen.workbench.widgets.SliderScale;
import org.limen.workbench.widgets.TextButton;
import org.limen.workbench.widgets.ValueSlider;

/** One value: its name and meaning, a slider, and a box for a number or a formula. */
final class ValueRow implements ValueSlider.Listener {
  private static final int SHOWN_DIGITS = 6;
  private static final int BOX_WIDTH = 62;

  private final Session session;
  private final ValueKind kind;
  private final String name;
  private final Label description;
  private final TextButton reset;
  private final ValueSlider slider;
  private final Field field;
  private final Label fault;
  private Optional<SliderScale> dragScale = Optional.empty();
  private SliderScale scale = new SliderScale(0, 1);
  private Optional<String> refusedOver = Optional.empty();

  ValueRow(Composite parent, Session session, ValueKind kind, String name) {
    this.session = session;
    this.kind = kind;
    this.name = name;
    Composite row = Controls.grid(parent, 3);
    GridLayoutFactory.fillDefaults().numColumns(3).spacing(4, 2).applyTo(row);
    description = caption(row, session, kind, name);
    Controls.spanning(description.getParent(), 3);
    slider = Controls.wide(new ValueSlider(row, this));
    Controls.named(slider, kind.label(name));
    field = new Field(row, SWT.RIGHT, kind.label(name), this::entered);
    GridDataFactory.swtDefaults().hint(BOX_WIDTH, SWT.DEFAULT).applyTo(field.control());
    reset =
        Controls.link(row, "", () -> kind.set(session, name, ""))
            .with(Icon.RESET, "Reset " + kind.label(name));
    fault = Controls.spanning(Controls.fault(row), 3);
  }

  void update(Model model, Optional<Values> defaults) {
    Controls.setText(description, kind.description(model, name));
    double own = defaults.map(values -> kind.value(values, name)).orElse(Double.NaN);
    double value = session.values().map(values -> kind.value(values, name)).orElse(own);
    Optional<String> written = written();
    if (!refusedOver.equals(Optional.of(written.orElse("")))) {
      refusedOver = Optional.empty();
      Controls.showText(fault, "");
      field.show(written.orElseGet(() -> Numbers.significant(value, SHOWN_DIGITS)));
    }
    scale = dragScale.orElseGet(() -> scaleFor(kind.range(model, name), own, value));
    slider.show(scale, value, own);
    // The size of a set is a whole number, and each new one reads the model again.
    slider.setVisible(!model.groups().sizes().containsKey(name));
    if (reset.getVisible() != written.isPresent()) {
      reset.setVisible(written.isPresent());
    }
    Controls.setTip(reset, "Back to the model's value, " + Numbers.brief(own));
    Controls.setTip(slider, Numbers.brief(scale.low()) + " to " + Numbers.brief(scale.high()));
  }

  @Override
  public void grabbed() {
    dragScale = Optional.of(scale);
    session.buffer().beginGesture();
  }

  @Override
  public void moved(double value) {
    kind.set(session, name, Numbers.exact(value));
  }

  @Override
  public void released() {
    dragScale = Optional.empty();
    session.buffer().endGesture();
  }

  private Optional<String> written() {
    return kind.override(session.scenario().overrides(), name).map(Map.Entry::getValue);
  }

  /** A text that is no value stays in the box with the reason, and out of the scenario. */
  private void entered(String text) {
    try {
      kind.set(session, Map.of(name, text));
      refusedOver = Optional.empty();
      Controls.showText(fault, "");
    } catch (InputException e) {
      refusedOver = Optional.of(written().orElse(""));
      Controls.showText(fault, briefly(e));
    }
  }

  /** Adds a value's symbol, and returns the label beside it for its description. */
  static Label caption(Composite parent, Session session, ValueKind kind, String name) {
    Composite caption = Controls.grid(parent, 2);
    Label label = Controls.label(caption, session.notation().unstyled(kind.label(name)));
    Controls.setTip(label, "In formulas: " + name);
    label.setFont(Fonts.bold());
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(label);
    return Controls.note(caption, "");
  }

  /** The cause alone, without the excerpt that a command line prints. */
  static String briefly(InputException fault) {
    return fault instanceof ModelTextException text
        ? text.errors().getFirst().message()
        : fault.getMessage();
  }

  private static SliderScale scaleFor(Optional<Range> range, double own, double value) {
    SliderScale usual =
        range
            .filter(given -> given.width() > 0 && Double.isFinite(given.width()))
            .map(given -> new SliderScale(given.low(), given.high()))
            .orElseGet(() -> SliderScale.around(own));
    if (!Double.isFinite(value) || usual.low() <= value && value <= usual.high()) {
      return usual;
    }
    SliderScale wider = SliderScale.around(value);
    return new SliderScale(
        Math.min(usual.low(), wider.low()), Math.max(usual.high(), wider.high()));
  }
}
