/** The manual, shown from its own Markdown files with no browser and no network. */
package org.limen.workbench.manual;
