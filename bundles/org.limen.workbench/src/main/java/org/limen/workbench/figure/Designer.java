package org.limen.workbench.figure;

/** What shows charts, and can open the dialog on the one in view. */
public interface Designer {
  void design();
}
