/** The tabs in which scenarios and models are edited, opened and saved. */
package org.limen.workbench.editors;
