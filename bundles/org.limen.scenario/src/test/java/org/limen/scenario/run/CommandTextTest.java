package org.limen.scenario.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class CommandTextTest {
  @Test
  void onlyWhatAShellWouldReadIsQuoted() {
    assertEquals("β=0.5,T=6", CommandText.quote("β=0.5,T=6", false));
    assertEquals("'peak(I'\\'')*$x'", CommandText.quote("peak(I')*$x", false));
    assertEquals("\"a=1,b=2\"", CommandText.quote("a=1,b=2", true));
  }
}
