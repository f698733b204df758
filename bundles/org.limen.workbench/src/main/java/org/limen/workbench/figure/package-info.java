/** The dialog that prepares a figure for a journal. */
package org.limen.workbench.figure;
