package org.limen.dynamics.steady;

/** What to do about pulses that do not repeat for ever, when asking about the long run. */
public enum Campaigns {
  /** Fail, and say which pulse is in the way. */
  REFUSE,
  /** Leave finite and triggered pulses out: the system after the campaign. */
  ENDED,
  /** Let finite trains go on for ever, and leave listed and triggered pulses out. */
  ENDLESS
}
