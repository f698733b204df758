package org.limen.workbench.widgets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SliderScaleTest {
  @Test
  void positionsGiveRoundValuesAndTheEndsExactly() {
    assertEquals(0.72, new SliderScale(0, 1).value(0.7213));
    assertEquals(1 / 7.0, new SliderScale(1 / 7.0, 0.5).value(-0.1));
    assertEquals(0.01, new SliderScale(1e-4, 1).value(0.5));
    assertEquals(new SliderScale(0, 2000), SliderScale.around(990));
    assertEquals(new SliderScale(-6, 0), SliderScale.around(-3));
  }

  @Test
  void everyStepMovesAndStaysInRange() {
    var random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double low = random.nextInt(-1, 2) * Math.pow(10, random.nextDouble(-6, 3));
      var scale = new SliderScale(low, low + Math.pow(10, random.nextDouble(-3, 6)));
      double position = random.nextDouble(0.05, 0.95);
      double value = scale.value(position);
      assertEquals(position, scale.position(value), 0.02, scale.toString());
      assertTrue(
          value < scale.stepped(value, 1) && scale.stepped(value, 1000) <= scale.high(),
          scale + " " + value);
      assertTrue(
          value > scale.stepped(value, -1) && scale.stepped(value, -1000) >= scale.low(),
          scale + " " + value);
    }
  }
}
