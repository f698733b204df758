/** The desktop application: its start, its window and the layout of the window. */
package org.limen.workbench;
