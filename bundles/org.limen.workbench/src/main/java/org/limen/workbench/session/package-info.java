/**
 * What lies between the texts and the views: an open scenario with its model, the background runs
 * that follow its edits, and its results. Nothing here makes a widget, and all state belongs to the
 * UI thread.
 */
package org.limen.workbench.session;
