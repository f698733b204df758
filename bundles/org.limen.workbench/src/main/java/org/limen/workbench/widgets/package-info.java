/** The look of the workbench, and the small controls that its pages share. */
package org.limen.workbench.widgets;
