/** The library, and the verdict and results of the tab in front. They know no single analysis. */
package org.limen.workbench.views;
